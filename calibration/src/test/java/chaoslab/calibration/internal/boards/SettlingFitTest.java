package chaoslab.calibration.internal.boards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Trace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The signal is an RC circuit that charges towards a random level while the clock is high, and then holds. */
class SettlingFitTest {
    private static final double PERIOD = 2e-6;
    /** No whole fraction of the period, so that the samples slide past the clock. */
    private static final double INTERVAL = 10.03e-9;

    private record Hold(Segment waveform, MapSamples samples) {
        Optional<SettlingFit> fit() {
            return SettlingFit.of(waveform, samples, List.of("x"));
        }
    }

    @ParameterizedTest
    @CsvSource({"120e-9, 90e-9", "60e-9, 0", "200e-9, 250e-9", "400e-9, 50e-9"})
    void theTimeConstantAndTheDeadTimeAreRecovered(double tau, double dead) {
        SettlingFit fit = hold(tau, dead, 300, INTERVAL).fit().orElseThrow();
        assertThat(fit.tau().value())
                .isCloseTo(tau, withinPercentage(2))
                .isCloseTo(tau, within(3 * fit.tau().error()));
        assertThat(fit.deadTime().value())
                .isCloseTo(dead, within(5e-9))
                .isCloseTo(dead, within(3 * fit.deadTime().error()));
        assertThat(fit.tau().error()).isLessThan(0.15 * tau);
    }

    @Test
    void thereIsNoFitWithoutAClock() {
        Hold hold = hold(120e-9, 90e-9, 300, INTERVAL);
        Segment alone = new Segment(0, INTERVAL, Map.of("x", hold.waveform.channel("x")));
        assertThat(new Hold(alone, hold.samples).fit()).isEmpty();
    }

    @Test
    void thereIsNoFitFromAFewClocksOrFromSamplesThatMissTheStep() {
        assertThat(hold(120e-9, 90e-9, 20, INTERVAL).fit()).isEmpty();
        assertThat(hold(30e-9, 90e-9, 2000, 20 * INTERVAL).fit()).isEmpty();
    }

    private static Hold hold(double tau, double dead, int clocks, double interval) {
        SeededRandom random = new SeededRandom(1);
        double[] targets = new double[clocks];
        double[] held = new double[clocks];
        for (int n = 1; n < clocks; n++) {
            targets[n] = random.uniform(-2, 2);
            held[n] = targets[n] + (held[n - 1] - targets[n]) * Math.exp(-(PERIOD / 2 - dead) / tau);
        }
        double[] clock = new double[(int) (clocks * PERIOD / interval)];
        double[] volts = new double[clock.length];
        for (int i = 0; i < clock.length; i++) {
            int n = (int) (i * interval / PERIOD);
            double sinceEdge = i * interval - n * PERIOD;
            double charging = Math.max(0, Math.min(sinceEdge, PERIOD / 2) - dead);
            clock[i] = sinceEdge < PERIOD / 2 ? 3.3 : 0;
            volts[i] = targets[n]
                    + (held[Math.max(0, n - 1)] - targets[n]) * Math.exp(-charging / tau)
                    + 0.005 * random.gaussian();
        }
        return new Hold(
                new Segment(0, interval, Map.of("clk", Trace.of(clock), "x", Trace.of(volts))),
                MapSamples.even(0.75 * PERIOD, 1 / PERIOD, Map.of("x", held)));
    }
}
