package chaoslab.core.internal.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.Estimate;
import chaoslab.core.internal.dimension.DimensionAnalysis;
import chaoslab.core.internal.embedding.Determinism;
import chaoslab.core.internal.embedding.EmbeddingChoice;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Other people's signals, from one variable and with no options. */
@Tag("slow")
class TextbookTest {
    @ParameterizedTest
    @EnumSource(names = {"WEAK_LOGISTIC", "HENON", "LOZI", "LORENZ", "LORENZ_Z", "ROSSLER", "CHUA", "MACKEY_GLASS"})
    void theLargestExponentIsFoundInNoise(TextbookSystem system) {
        SpectrumAnalysis found = exponents(system.series(true, 2), LyapunovMethod.ROBUST);
        assertThat(found.verdict()).isEqualTo("chaotic");
        assertThat(found.reason()).isEmpty();
        Estimate largest = found.spectrum().orElseThrow().exponents().get(0);
        assertThat(largest.value())
                .isCloseTo(system.exponent(), withinPercentage(15))
                .isCloseTo(system.exponent(), within(3 * largest.error()));
        assertThat(found.test().orElseThrow().floor().share()).isBetween(0.006, 0.02);
    }

    @ParameterizedTest
    @EnumSource(names = {"WOLF", "KANTZ", "SANO_SAWADA", "ECKMANN_RUELLE"})
    void aPublishedMethodIsRightOrSaysThatItIsNot(LyapunovMethod method) {
        SpectrumAnalysis found = exponents(TextbookSystem.LORENZ.series(true, 1), method);
        Estimate largest = found.spectrum().orElseThrow().exponents().get(0);
        boolean right = Math.abs(largest.value() - 0.905 * 0.02) < 3 * largest.error();
        assertThat(right || found.reason().isPresent()).as("%s", largest).isTrue();
    }

    /** Without this, a method that refused every record would pass the test above. */
    @ParameterizedTest
    @EnumSource(names = {"WOLF", "KANTZ", "SANO_SAWADA", "ECKMANN_RUELLE"})
    void aPublishedMethodIsNotRefusedOnACleanMap(LyapunovMethod method) {
        SpectrumAnalysis found = exponents(TextbookSystem.HENON.series(false, 1), method);
        assertThat(found.reason()).isEmpty();
        assertThat(found.spectrum().orElseThrow().values()[0]).isCloseTo(0.419, within(0.02));
    }

    @Test
    void kantzIsRightOnACleanMap() {
        SpectrumAnalysis found = exponents(TextbookSystem.HENON.series(false, 1), LyapunovMethod.KANTZ);
        assertThat(found.reason()).isEmpty();
        assertThat(found.spectrum().orElseThrow().values()).containsExactly(new double[] {0.419}, within(0.02));
    }

    @Test
    void delaysMakeNoSecondPositiveExponent() {
        assertThat(exponents(TextbookSystem.HALVORSEN.series(false, 1), LyapunovMethod.ROBUST)
                        .verdict())
                .isEqualTo("chaotic");
    }

    @ParameterizedTest
    @EnumSource(names = {"HENON", "LORENZ", "LORENZ_Z", "JERK"})
    void aDimensionIsRightOrSaysThatItIsNot(TextbookSystem system) {
        for (boolean noisy : List.of(false, true)) {
            DimensionAnalysis found =
                    DimensionAnalysis.of(samples(system.series(noisy, 1)), EmbeddingChoice.AUTOMATIC, Progress.NONE);
            Estimate dimension = found.dimension();
            boolean right = Math.abs(dimension.value() - system.dimension()) < Math.max(0.15, 3 * dimension.error());
            assertThat(right || found.reason().isPresent()).as("%s", dimension).isTrue();
            // Only the jerk circuit's attractor is too thin to resolve from one variable.
            if (system != TextbookSystem.JERK) assertThat(found.reason()).isEmpty();
        }
    }

    @Test
    void tonesArePeriodicOnlyWithACommonPeriod() {
        Determinism cycle = exponents(tones(2 / 83.7, 3 / 83.7), LyapunovMethod.ROBUST)
                .test()
                .orElseThrow();
        assertThat(cycle.period().orElseThrow()).isCloseTo(83.7, within(0.2));
        assertThat(exponents(tones(0.02, 0.02 * Math.sqrt(2), 0.02 * Math.sqrt(5)), LyapunovMethod.ROBUST)
                        .verdict())
                .isEqualTo("quasi-periodic");
    }

    @ParameterizedTest
    @CsvSource({"1,6.663", "10,19.078"})
    void aRelaxationOscillatorHasItsPublishedPeriod(double damping, double period) {
        Determinism cycle = exponents(KnownSystems.vanDerPol(damping, 15_000), LyapunovMethod.ROBUST)
                .test()
                .orElseThrow();
        assertThat(0.2 * cycle.period().orElseThrow()).isCloseTo(period, withinPercentage(0.3));
    }

    @Test
    void filteredNoiseIsNotChaos() {
        double[] ringing = DoubleStream.generate(new SeededRandom(3)::gaussian)
                .limit(TextbookSystem.POINTS)
                .toArray();
        for (int pass = 0; pass < 2; pass++) {
            for (int n = 2; n < ringing.length; n++) ringing[n] += 1.9 * ringing[n - 1] - 0.94 * ringing[n - 2];
            assertThat(exponents(ringing, LyapunovMethod.ROBUST).reason()).isPresent();
        }
    }

    static SampleSet samples(double[] series) {
        return new SampleSet(List.of(MapSamples.even(0, Double.NaN, Map.of("x", series))), false, List.of(), List.of());
    }

    static SpectrumAnalysis exponents(double[] series, LyapunovMethod method) {
        return SpectrumAnalysis.of(samples(series), method, EmbeddingChoice.AUTOMATIC, 1, Progress.NONE);
    }

    private static double[] tones(double... frequencies) {
        SeededRandom random = new SeededRandom(1);
        return IntStream.range(0, TextbookSystem.POINTS)
                .mapToDouble(n -> Arrays.stream(frequencies)
                                .map(f -> Math.sin(2 * Math.PI * f * n))
                                .sum()
                        + 0.01 * random.gaussian())
                .toArray();
    }
}
