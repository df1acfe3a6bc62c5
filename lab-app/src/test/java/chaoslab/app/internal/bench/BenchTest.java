package chaoslab.app.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.internal.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
