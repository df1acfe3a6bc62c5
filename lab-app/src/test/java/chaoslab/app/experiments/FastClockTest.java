package chaoslab.app.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the holds no longer settle. The true values are from the exact Jacobians of an independent model. */
@Tag("slow")
class FastClockTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "--direct --set clock.frequency=1.9MHz,0.163",
        "--direct --method model --clocks 10000 --seed 2 --set clock.frequency=2MHz,0.161",
        "--clocks 5000 --seed 2 --set clock.frequency=1.5MHz,0.41"
    })
    void allThreeExponentsAreGivenAndTheSecondIsRight(String options, double second) {
        JsonNode result = Cli.run(folder, "lyapunov " + options).json();
        assertThat(result.get("reliable").asBoolean()).as(result.toString()).isTrue();
        assertThat(result.get("exponents")).hasSize(3);
        assertThat(result.at("/exponents/1").asDouble()).isCloseTo(second, withinPercentage(5));
    }

    /** The truth is -0.042. */
    @Test
    void aCycleIsNotCalledChaotic() {
        JsonNode result = Cli.run(
                        folder, "lyapunov --method model --direct --clocks 10000 --set clock.frequency=2.35MHz")
                .json();
        assertThat(result.get("verdict").asText()).isEqualTo("periodic");
        assertThat(result.get("reliable").asBoolean()).isFalse();
    }
}
