package chaoslab.core.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.random.SeededRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formulas against simulated transmitters and receivers. */
class ModulationsTest {
    private static final int BITS = 200_000;

    @ParameterizedTest
    @CsvSource({"0,1", "6,5"})
    void bpskErrsAsASimulatedCorrelatorDoes(double decibels, int clocks) {
        SeededRandom random = new SeededRandom(1);
        double sigma = sigma(decibels, clocks);
        int errors = 0;
        for (int bit = 0; bit < BITS; bit++) {
            double sum = 0;
            for (int n = 0; n < clocks; n++) sum += 1 + sigma * random.gaussian();
            if (sum < 0) errors++;
        }
        assertAgrees(errors, Modulations.bpsk(Modulations.ebn0Db(clocks, 1 + sigma * sigma, sigma)));
    }

    /** The reference is the logistic map's orbit, scaled to unit power. */
    @ParameterizedTest
    @CsvSource({"8,2", "10,10", "13,50"})
    void dcskErrsAsASimulatedCorrelatorDoes(double decibels, int clocks) {
        SeededRandom random = new SeededRandom(2);
        double sigma = sigma(decibels, clocks);
        double[] reference = new double[clocks / 2];
        int errors = 0;
        for (int bit = 0; bit < BITS; bit++) {
            double chaos = random.uniform(-1, 1);
            for (int n = 0; n < reference.length; n++) {
                chaos = 1 - 2 * chaos * chaos;
                reference[n] = chaos;
            }
            double scale = Math.sqrt(reference.length / StatUtils.sumSq(reference));
            int sign = bit % 2 == 0 ? 1 : -1;
            double sum = 0;
            for (double chip : reference)
                sum += (scale * chip + sigma * random.gaussian()) * (sign * scale * chip + sigma * random.gaussian());
            if (sum * sign < 0) errors++;
        }
        assertAgrees(errors, Modulations.dcsk(decibels, clocks));
    }

    @Test
    void theAxisHasNoValueWithoutNoiseOrWithoutSignal() {
        assertThat(Modulations.ebn0Db(1, 2.7, 0.003)).isCloseTo(51.76, within(0.01));
        assertThat(Modulations.ebn0Db(1, 2.7, 0)).isNaN();
        assertThat(Modulations.ebn0Db(1, 0.9, 1)).isNaN();
    }

    /** For a signal of unit power, whose Eb is its number of clocks. N0 is twice the noise's variance. */
    private static double sigma(double decibels, int clocks) {
        return Math.sqrt(clocks / (2 * Math.pow(10, decibels / 10)));
    }

    private static void assertAgrees(int errors, double rate) {
        assertThat(errors).isGreaterThan(300);
        assertThat((double) errors).isCloseTo(rate * BITS, within(3.5 * Math.sqrt(errors)));
    }
}
