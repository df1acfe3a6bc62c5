package chaoslab.app.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmulatedLineTest {
    @TempDir
    Path folder;

    /** With ideal boards, a loss of 3 % is the only thing that can keep them apart. */
    @ParameterizedTest
    @ValueSource(strings = {"sync --clocks 3000", "sync --clocks 3000 --direct"})
    void aLossyLineSpoilsTheSynchronyOfIdealBoards(String command) {
        assertThat(Cli.run(folder, command + " --set emulator.boards=ideal --set emulator.line.gain=0.97")
                        .json()
                        .at("/points/0/correlation")
                        .asDouble())
                .isBetween(0.7, 0.97);
    }

    @Test
    void theToleranceStudyHasTheLine() {
        assertThat(Cli.run(folder, "tolerance --pairs 10 --resistors 0 --references 0 --set emulator.line.gain=0.9")
                        .json()
                        .get("passed")
                        .asInt())
                .isZero();
    }

    /** Lanes would count on a perfect wire, with a threshold that was trained behind the cable. */
    @Test
    void theCountedBitsCrossTheSameLineAsTheTrainingBits() {
        JsonNode point = Cli.run(folder, "ber --direct --bits 1e4 --set emulator.line.gain=0.9")
                .json()
                .at("/points/0");
        assertThat(point.get("ber").asDouble())
                .isGreaterThan(0.01)
                .isCloseTo(point.get("training_ber").asDouble(), withinPercentage(30));
    }
}
