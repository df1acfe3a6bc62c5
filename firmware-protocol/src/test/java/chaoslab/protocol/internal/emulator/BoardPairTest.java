package chaoslab.protocol.internal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.sync.Synchrony;
import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.MonitorSource;
import chaoslab.protocol.internal.board.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those of an independent double-precision model. */
class BoardPairTest {
    @ParameterizedTest
    @CsvSource({"0,0.112,0.995", "0.02,0.321,0.960", "0.1,1.06,0.560"})
    void thePapersBoardsSynchroniseAsTheModelDoes(double sigma, double rms, double correlation) {
        Synchrony z = run(Circuit.paper(Role.DRIVE), Circuit.paper(Role.RESPONSE), Role.RESPONSE, sigma);
        assertThat(z.rms().value()).isCloseTo(rms, withinPercentage(3));
        assertThat(z.correlation().value()).isCloseTo(correlation, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"-1.85,false", "-1.82,true", "-0.85,true", "-0.82,false"})
    void idealBoardsLockOnlyInsideTheStableRangeOfGamma(double gamma, boolean locks) {
        Circuit circuit = Circuit.ideal().with(MapParameters.IDEAL.with(Parameter.GAMMA, gamma));
        assertThat(run(circuit, circuit, Role.RESPONSE, 0).rms().value() < 1e-5).isEqualTo(locks);
    }

    @Test
    void twoDrivesIgnoreEachOther() {
        assertThat(run(Circuit.ideal(), Circuit.ideal(), Role.DRIVE, 0)
                        .correlation()
                        .value())
                .isCloseTo(0, within(0.02));
    }

    @Test
    void theNoiseJoinsTheLineAfterTheDrive() {
        BoardPair pair = new BoardPair(
                BoardSettings.running(Circuit.ideal(), Role.DRIVE, Mixing.OUTPUT),
                BoardSettings.running(Circuit.ideal(), Role.RESPONSE, Mixing.OUTPUT),
                5e5,
                new BlockSeed(1, 0, 0));
        pair.tick(0.2, 0.05);
        double sent = pair.volts(Signal.Z) - pair.volts(Signal.X) + 0.2;

        assertThat(pair.volts(false, MonitorSource.LINE)).isCloseTo(sent, within(1e-6));
        assertThat(pair.volts(Signal.W)).isCloseTo(sent + 0.05, within(1e-6));
    }

    private static Synchrony run(Circuit first, Circuit second, Role secondRole, double sigma) {
        BoardPair pair = new BoardPair(
                BoardSettings.running(first, Role.DRIVE, Mixing.OUTPUT),
                BoardSettings.running(second, secondRole, Mixing.OUTPUT),
                5e5,
                new BlockSeed(1, 0, 0));
        SeededRandom random = new SeededRandom(2);
        double[][] z = new double[2][200_000];
        for (int n = -200_000; n < z[0].length; n++) {
            pair.tick(0, sigma * random.gaussian());
            z[0][Math.max(n, 0)] = pair.volts(Signal.Z);
            z[1][Math.max(n, 0)] = pair.volts(Signal.ZR);
        }
        return Synchrony.of(z[0], z[1]);
    }
}
