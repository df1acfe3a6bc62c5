package chaoslab.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.job.CommandDeclaration;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ShellTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            characterise                                | Did you mean characterize?
            characterize --bitz 5                       | Did you mean --bits?
            characterize --bits 1.5                     | --bits: '1.5' is not a whole number
            characterize --amplitude 200mA              | not a value in V
            characterize --noise 0:1nV:1                | limit of 100,000 points
            characterize --seed x                       | --seed
            characterize --rate 1Mbps                   | from two clocks
            characterize --amplitude 6V                 | beyond the bench's limits
            characterize --set clock.frequncy=1MHz      | Did you mean clock.frequency?
            characterize --set emulator.drive.beta=2    | from 0 to 1
            characterize --bench @/absent.toml          | no such file
            characterize --set data.source=none         | no generator channel for the data
            capture                                     | --out
            capture --out @/absent/wave.csv             | no such file or folder
            orbit --out @                               | is a folder
            """)
    void badUsageGetsACauseARemedyAndStatusTwo(String line, String message) {
        Cli result = Cli.run(folder, line);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message).hasLineCount(2);
        assertThat(result.anyJson().path("remedy").asText()).isNotEmpty();
    }

    @Test
    void anAbsentInstrumentIsNamedWithStatusThree() throws IOException {
        Path file = folder.resolve("bench.toml");
        try (ServedBench served = new ServedBench(VirtualBenchConfig.PAPER, false, file)) {
            Cli result = Cli.run(folder, "characterize --bench @/bench.toml --set scope.address=ASRL@/no-port::INSTR");
            assertThat(result.status()).isEqualTo(3);
            assertThat(result.err())
                    .contains("scope: nothing answers at ASRL", "no such serial port")
                    .hasLineCount(2);
            assertThat(served.bench.safe()).isTrue();
        }
    }

    @Test
    void everyCommandsHelpHasAnExample() {
        for (CommandDeclaration<?> command : Commands.ALL) {
            assertThat(Cli.run(folder, command.command().name() + " --help").out())
                    .contains("Example: chaoslab " + command.command().name());
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Java can only kill a process there")
    void aSignalSwitchesTheOutputsOffAndKeepsTheResults() throws Exception {
        try (ServedBench served = new ServedBench(VirtualBenchConfig.PAPER, false, folder.resolve("bench.toml"))) {
            Process process = Cli.start(folder, "characterize --clocks 1000 --noise 0 --bits 1e9 --bench @/bench.toml");
            try {
                Await.until(process, "sync.csv", () -> !files("sync.csv").isEmpty());
                assertThat(served.bench.safe()).isFalse();
                process.toHandle().destroy();
                assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
            } finally {
                process.destroyForcibly();
            }
            assertThat(served.bench.safe()).isTrue();
            assertThat(files("run.json").get(0)).content().contains("\"status\": \"interrupted\"");
            assertThat(files("lyapunov.csv").get(0)).content().hasLineCount(2);
        }
    }

    private List<Path> files(String name) throws IOException {
        try (Stream<Path> runs =
                Files.exists(folder.resolve("runs")) ? Files.list(folder.resolve("runs")) : Stream.empty()) {
            return runs.map(run -> run.resolve(name)).filter(Files::exists).toList();
        }
    }
}
