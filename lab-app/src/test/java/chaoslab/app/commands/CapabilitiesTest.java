package chaoslab.app.commands;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import chaoslab.app.config.BenchFile;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CapabilitiesTest {
    private static final String SYNC = "sync --noise 0 --clocks 2000";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "none",
                "role,run,telemetry",
                "stepping",
                "run,fold,stepping",
                "role,gains,stepping",
                "monitors,mixing"
            })
    void anySubsetConforms(String parts) {
        JsonNode result = Cli.run(folder, "conform response --set emulator.both.capabilities=" + parts)
                .json();
        assertThat(result.get("passed").asBoolean()).isTrue();
        assertThat(result.get("capabilities")
                        .valueStream()
                        .map(JsonNode::asText)
                        .collect(joining(",")))
                .isEqualTo(parts.replace("none", ""));
        assertThat(result.get("not_checked")).isNotEmpty();
    }

    @Test
    void boardsWithFixedGainsSynchroniseAsOthersDo() {
        JsonNode result = Cli.run(folder, SYNC + " --set emulator.both.capabilities=role,run,monitors")
                .json();
        assertThat(result.at("/points/0/correlation").asDouble()).isCloseTo(0.995, within(0.002));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        role,run,monitors | --gamma -1.2 | set gamma to -1.2
        role,run,gains    |              | Put the probe
        run,monitors      |              | set its switch to drive
        """)
    void whatIsMissingIsTheOperatorsAndWithNoneTheJobIsRefused(String parts, String options, String instruction) {
        Cli refused = Cli.run(
                folder, SYNC + (options == null ? "" : " " + options) + " --set emulator.both.capabilities=" + parts);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(instruction);
    }

    @Test
    void discoverKnowsABoardThatCannotSayItsRole() throws Exception {
        Process server = Cli.serve(folder, " --set emulator.both.capabilities=run");
        try {
            String address =
                    BenchFile.read(folder.resolve("bench.toml")).texts().get("response.address");
            Cli.run(folder, "discover --write-bench @/draft.toml --ask " + address)
                    .json();
            assertThat(BenchFile.read(folder.resolve("draft.toml")).texts()).containsValue(address);
        } finally {
            server.destroyForcibly();
        }
    }
}
