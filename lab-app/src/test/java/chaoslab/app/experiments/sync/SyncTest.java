package chaoslab.app.experiments.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those of an independent double-precision model. */
class SyncTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
--set emulator.boards=ideal --gamma=-4/3 --noise 10mV | 0.0199 | 0.0726 | 0.146 | 0.112
--set emulator.boards=ideal --mismatch 1% | 0.0416 | 0.113 | 0.236 | 0.181
--noise 0 | 0.0196 | 0.0536 | 0.112 | 0.088
--noise 100mV | 0.251 | 0.615 | 1.06 | 0.831
""")
    void directAndOverTheWireMatchTheModel(String options, double x, double y, double z, double deviation) {
        JsonNode direct =
                Cli.run(folder, "sync --direct --clocks 1e5 " + options).json().at("/points/0");
        for (int axis = 0; axis < 3; axis++)
            assertThat(direct.get("rms_v").get(axis).asDouble())
                    .isCloseTo(new double[] {x, y, z}[axis], withinPercentage(4));
        assertThat(Cli.run(folder, "sync " + options)
                        .json()
                        .at("/points/0/deviation")
                        .asDouble())
                .isCloseTo(deviation, withinPercentage(5));
    }

    @Test
    void synchronisationEndsWhereItIsPredictedTo() {
        JsonNode result = Cli.run(
                        folder, "sync --direct --set emulator.boards=ideal --gamma=-1.85,-1.82,-4/3,-0.85,-0.82")
                .json();
        assertThat(result.get("points")
                        .valueStream()
                        .map(point -> point.get("deviation").asDouble() < 1e-4))
                .containsExactly(false, true, true, true, false);
        assertThat(result.at("/stable_gamma/low").asDouble()).isCloseTo(-11.0 / 6, within(0.002));
        assertThat(result.at("/stable_gamma/high").asDouble()).isCloseTo(-5.0 / 6, within(0.002));
        // At gamma = a only y's error is left, and it shrinks by 2/3 a clock: from about 3 V to 30 mV.
        assertThat(result.at("/points/2/lock_clocks").asDouble()).isCloseTo(Math.log(100) / Math.log(1.5), within(3.0));
    }

    @Test
    void aStoredCaptureGivesTheSameFigure() {
        JsonNode measured = Cli.run(folder, "sync --clocks 5000 --noise 20mV").json();
        assertThat(Cli.run(folder, "sync " + measured.get("run").asText() + "/captures/point000-block000.npz")
                        .json()
                        .at("/points/0/correlation")
                        .asDouble())
                .isCloseTo(measured.at("/points/0/correlation").asDouble(), within(1e-3));
    }
}
