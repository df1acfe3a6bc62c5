package chaoslab.core.internal.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.lyapunov.KnownSystems;
import chaoslab.core.internal.random.SeededRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecurrenceTest {
    private static final int SAMPLES = 8000;

    @ParameterizedTest
    @ValueSource(doubles = {20, 37.3, 81.5})
    void aSineHasItsPeriodToAFractionOfASample(double period) {
        Recurrence sine = of((int) (period / 8), n -> tone(n, period));
        assertThat(sine.period(0).orElseThrow()).isCloseTo(period, within(0.02));
        assertThat(sine.farMismatch()).isLessThan(0.01);
        assertThat(sine.isLines(0)).isTrue();
    }

    @Test
    void aWeakSubharmonicDoublesThePeriod() {
        assertThat(of(5, n -> tone(n, 40) + 0.1 * tone(n, 80)).period(0).orElseThrow())
                .isCloseTo(80, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"3.2, 2", "3.5, 4", "3.56, 8", "3.83, 3"})
    void theLogisticMapHasItsKnownCycles(double r, double period) {
        assertThat(new Recurrence(KnownSystems.logistic(r, SAMPLES), 1).period(0))
                .hasValue(period);
    }

    /** A whole number of periods apart, two samples differ by their noise alone: twice its variance. */
    @Test
    void aNoisyCycleDiffersFromItsPastByItsNoise() {
        SeededRandom random = new SeededRandom(1);
        Recurrence noisy = of(5, n -> tone(n, 40) + 0.1 * random.gaussian());
        double noise = Math.sqrt(0.01 / (0.5 + 0.01));
        assertThat(noisy.farMismatch()).isCloseTo(Math.sqrt(2) * noise, withinPercentage(5));
        assertThat(noisy.period(noise).orElseThrow()).isCloseTo(40, within(0.2));
        assertThat(noisy.isLines(noise)).isTrue();
        assertThat(noisy.isLines(0)).isFalse();
    }

    /** Independent samples differ by twice their variance. */
    @Test
    void chaosForgetsItsPastAndHasNoLines() {
        Recurrence chaos = new Recurrence(KnownSystems.logistic(4, SAMPLES), 1);
        assertThat(chaos.farMismatch()).isCloseTo(Math.sqrt(2), withinPercentage(5));
        assertThat(chaos.isLines(0.01)).isFalse();
    }

    @Test
    void aTorusIsLines() {
        assertThat(of(5, n -> tone(n, 40) + tone(n, 40 * Math.sqrt(2))).isLines(0))
                .isTrue();
    }

    @Test
    void theWorstChannelDecides() {
        double[] cycle = KnownSystems.logistic(3.5, SAMPLES)[0];
        double[] chaos = KnownSystems.logistic(4, SAMPLES)[0];
        Recurrence both = new Recurrence(new double[][] {cycle, chaos, cycle}, 1);
        assertThat(both.farMismatch()).isGreaterThan(1.3);
        assertThat(both.isLines(0.01)).isFalse();
    }

    private static Recurrence of(int lag, IntToDoubleFunction signal) {
        double[] values = IntStream.range(0, SAMPLES).mapToDouble(signal).toArray();
        return new Recurrence(new double[][] {values}, lag);
    }

    private static double tone(int sample, double period) {
        return Math.sin(2 * Math.PI * sample / period);
    }
}
