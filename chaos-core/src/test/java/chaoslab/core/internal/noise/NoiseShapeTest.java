package chaoslab.core.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.spectrum.PowerSpectrum;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected figures follow from each kind's definition. */
class NoiseShapeTest {
    private static final double CLOCK_HZ = 5e5;

    /** The kurtosis of a Gaussian is 3, of one impulse in n clocks n, and of a sine 3/2. */
    @ParameterizedTest
    @CsvSource({"WHITE,3", "PINK,3", "IMPULSIVE,100", "TONE,1.5"})
    void eachKindHasUnitRmsAndItsKurtosis(NoiseKind kind, double kurtosis) {
        double[] values = values(new NoiseShape(kind, 12_345), 200_000, 1);
        assertThat(StatUtils.mean(values)).isCloseTo(0, within(0.01));
        assertThat(StatUtils.variance(values)).isCloseTo(1, within(0.01));
        assertThat(3 + new Kurtosis().evaluate(values)).isCloseTo(kurtosis, withinPercentage(3));
    }

    @Test
    void pinkNoiseHasADensityOfOneOverFrequency() {
        PowerSpectrum spectrum =
                PowerSpectrum.welch(List.of(values(new NoiseShape(NoiseKind.PINK, 0), 500_000, 2)), CLOCK_HZ, 4096);
        for (int from = 16; from < 2048; from *= 2)
            assertThat(StatUtils.sum(spectrum.density(), from, from) * spectrum.resolutionHz())
                    .as("the octave from bin %d", from)
                    .isCloseTo(Math.log(2) / Math.log(500), withinPercentage(8));
    }

    @ParameterizedTest
    @CsvSource({"PINK,2048", "PINK,65536", "IMPULSIVE,2048", "IMPULSIVE,16380"})
    void aTableReachesItsCrestOnBothSidesAndNoFurther(NoiseKind kind, int room) {
        double[] table = NoiseTables.of(kind, room, new SeededRandom(3));
        double crest = new NoiseShape(kind, 0).crest();
        assertThat(List.of(table[0], StatUtils.max(table), -StatUtils.min(table)))
                .containsOnly(crest);
        assertThat(StatUtils.sumSq(table) / table.length).isCloseTo(1, within(1e-3));
    }

    /** The check of the line allows four times this, so too small a figure would refuse a sound bench. */
    @ParameterizedTest
    @CsvSource({"PINK,0", "IMPULSIVE,0", "TONE,130", "TONE,249930"})
    void theStatedScatterCoversThatOfShortRecords(NoiseKind kind, double hertz) {
        NoiseShape shape = new NoiseShape(kind, hertz);
        double[] all = values(shape, 1_000_000, 4);
        double[] misses = IntStream.range(0, 190)
                .mapToDouble(i -> StatUtils.variance(all, 5037 * i, 5037) - 1)
                .toArray();
        assertThat(Math.sqrt(StatUtils.sumSq(misses) / misses.length) / shape.powerScatter(CLOCK_HZ, 5037))
                .isBetween(0.2, 1.2);
    }

    private static double[] values(NoiseShape shape, int clocks, long seed) {
        return DoubleStream.generate(shape.stream(CLOCK_HZ, clocks, new SeededRandom(seed)))
                .limit(clocks)
                .toArray();
    }
}
