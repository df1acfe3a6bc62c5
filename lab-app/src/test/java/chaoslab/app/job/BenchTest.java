package chaoslab.app.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import chaoslab.app.config.BenchFile;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class BenchTest {
    private static final String PASSIVE =
            "capture --clocks 200 --board response --out @/passive.csv --set drive.passive=true --set response.passive=true";

    @TempDir
    Path folder;

    @Test
    void anOperatorDoesWhatCommandsWould() {
        Cli.run(folder, "capture --clocks 200 --board response --out @/commanded.csv")
                .json();
        Cli passive = Cli.attend(folder, PASSIVE, "\n");
        assertThat(passive.err())
                .contains("set its switch to response", "Put the probe of CH2 on x of the response board");
        assertThat(folder.resolve("passive.csv")).hasSameBinaryContentAs(folder.resolve("commanded.csv"));
    }

    @Test
    void withoutATerminalItSaysWhatIsNeededOrUsesWhatIsDeclared() {
        Cli refused = Cli.run(folder, PASSIVE);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("no terminal", "ready = true");
        Cli.run(
                        folder,
                        PASSIVE
                                + " --set drive.ready=true --set response.ready=true --set scope.ch1.signal=clk --set scope.ch2.signal=xr --set scope.ch3.signal=yr --set scope.ch4.signal=zr")
                .json();
    }

    @Test
    void shallowMemoryIsMadeUpWithMoreCaptures() {
        JsonNode result = Cli.run(
                        folder,
                        "capture --clocks 500 --out @/w.csv --set emulator.scope=TDS2024 --set emulator.generator=33120A")
                .json();
        assertThat(result.get("segments").asInt()).isGreaterThan(4);
        assertThat(result.get("clocks").asInt()).isEqualTo(500);
    }

    @Test
    void faultsLeaveTheNumbersAlone() {
        Cli.run(folder, "capture --clocks 2000 --out @/clean.csv --set emulator.scope=TDS2024")
                .json();
        Cli faulted = Cli.run(
                folder,
                "capture --clocks 2000 --out @/faulted.csv --set emulator.scope=TDS2024 --set emulator.faults=all --set emulator.fault_every=700");
        assertThat(faulted.err()).contains("Trying again");
        assertThat(folder.resolve("faulted.csv")).hasSameBinaryContentAs(folder.resolve("clean.csv"));
    }

    @Test
    void aBenchThatKeepsFailingEndsWithStatusThree() {
        assertThat(Cli.run(folder, "capture --out @/w.csv --set emulator.faults=lost --set emulator.fault_every=5")
                        .status())
                .isEqualTo(3);
        assertThat(folder.resolve("w.csv")).doesNotExist();
    }

    @Test
    void twoChannelsServeTheSynchronisationAndTheLink() {
        String two = " --set emulator.scope=DS1202Z-E";
        assertThat(Cli.run(folder, "sync" + two)
                        .json()
                        .at("/points/0/correlation")
                        .asDouble())
                .isCloseTo(0.9947, within(0.001));
        assertThat(Cli.run(folder, "ber --bits 5000" + two)
                        .json()
                        .at("/points/0/ber")
                        .asDouble())
                .isLessThan(2e-3);
        assertThat(Cli.run(folder, "capture --clocks 300 --out @/w.csv" + two)
                        .json()
                        .get("clock_hz")
                        .asDouble())
                .isCloseTo(500e3, within(100.0));
        assertThat(Cli.run(folder, "match" + two).err()).contains("needs 3 channels");
    }

    @Test
    void aLongJobSaysWhatItWillTakeBeforeItStarts() {
        // The data's probe is elsewhere, which ends the job at its first captures.
        String said =
                Cli.run(folder, "ber --bits 1e8 --set emulator.ch4.signal=none").err();
        assertThat(said).startsWith("This will take roughly").contains("fewer --bits");
        assertThat(Cli.run(folder, "ber --bits 2000").err()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "passive.toml, sync --clocks 2000",
        "passive.toml, doctor",
        "commanded.toml, sync --clocks 2000",
        "commanded.toml, doctor"
    })
    void theGuidesBenchFilesWork(String file, String command) throws IOException {
        // Without its addresses, a bench file describes the emulated bench.
        Files.write(
                folder.resolve(file),
                Files.readAllLines(Path.of("../docs/wiring", file)).stream()
                        .filter(line -> !line.startsWith("address"))
                        .toList());
        assertThat(Cli.attend(folder, command + " --bench @/" + file, "\n".repeat(9))
                        .status())
                .isZero();
        assertThat(BenchFile.read(Path.of("../docs/wiring", file)).builtIn()).isFalse();
    }
}
