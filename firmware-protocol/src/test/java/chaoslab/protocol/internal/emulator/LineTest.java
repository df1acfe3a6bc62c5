package chaoslab.protocol.internal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.map.LineFilter;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.TransmissionLine;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are the textbook responses of the two one-pole filters. */
class LineTest {
    private static final double CLOCK_HZ = 5e5;

    @Test
    void aStepDecaysWithTheHighpassAndRisesWithTheBandwidth() {
        LineFilter coupled = filter(new TransmissionLine(0.5, 0.1, 1e3, Double.POSITIVE_INFINITY, 0));
        LineFilter slow = filter(new TransmissionLine(2, 0, 0, 2e4, 0));
        for (int n = 0; n < 200; n++) {
            assertThat(coupled.next(1, 0.01))
                    .isCloseTo(0.11 + 0.5 * Math.exp(-2 * Math.PI * 1e3 * n / CLOCK_HZ), within(1e-12));
            assertThat(slow.next(1, 0))
                    .isCloseTo(2 - 2 * Math.exp(-2 * Math.PI * 2e4 * (n + 1) / CLOCK_HZ), within(1e-12));
        }
    }

    /** At 1.7 us the sample falls 208 ns after the dead time, when exp(-208 / 123.2) of the step remains. */
    @ParameterizedTest
    @CsvSource({"0.9e-6,1,1,1", "1.7e-6,0.815,1,1", "1.99e-6,0,1,1", "2e-6,0,1,1", "4.5e-6,0,0,1", "3.7e-6,0,0.815,1"})
    void theResponseSamplesADelayedStepAtTheEndOfItsOwnClock(double delay, double first, double second, double third) {
        LineFilter line = filter(TransmissionLine.PERFECT.withDelay(delay));
        assertThat(new double[] {line.next(1, 0), line.next(1, 0), line.next(1, 0)})
                .containsExactly(new double[] {first, second, third}, within(1e-3));
    }

    @Test
    void anIdealResponseRepeatsTheDriveAsManyClocksLateAsTheLineIs() {
        BoardPair pair = new BoardPair(
                BoardSettings.running(Circuit.ideal(), Role.DRIVE, Mixing.OUTPUT),
                BoardSettings.running(Circuit.ideal(), Role.RESPONSE, Mixing.OUTPUT),
                TransmissionLine.PERFECT.withDelay(2.2 / CLOCK_HZ),
                CLOCK_HZ,
                new BlockSeed(1, 0, 0));
        for (int n = 0; n < 200_000; n++) pair.tick(0, 0);
        double z = pair.volts(Signal.Z);
        pair.tick(0, 0);
        pair.tick(0, 0);
        assertThat(pair.volts(Signal.ZR)).isCloseTo(z, within(1e-4));
    }

    private static LineFilter filter(TransmissionLine line) {
        return new LineFilter(line, MapParameters.NOMINAL, CLOCK_HZ);
    }
}
