package chaoslab.app.commands;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.ServedBench;
import chaoslab.instruments.internal.virtual.Fault;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ToolsTest {
    @TempDir
    Path folder;

    @Test
    void scpiAnswersQueriesAndShowsRefusals() {
        assertThat(Cli.run(folder, "scpi scope *IDN?")
                        .json()
                        .at("/exchanges/0/reply")
                        .asText())
                .startsWith("RIGOL TECHNOLOGIES,DS1054Z");
        Cli console = Cli.attend(folder, "scpi drive", "MAP:BETA 2\nMAP:NONSENSE?\n\nMAP:BETA?\n");
        assertThat(console.status()).isEqualTo(3);
        assertThat(console.err()).contains("-222", "-113");
        assertThat(console.anyJson().at("/exchanges/2/reply").asDouble()).isEqualTo(0.5);
    }

    @Test
    void conformPassesTheEmulatorAndLeavesAScopeAlone() {
        assertThat(Cli.run(folder, "conform drive").json().get("passed").asBoolean())
                .isTrue();
        assertThat(Cli.run(folder, "conform scope").err()).contains("not a board");
    }

    @Test
    void aFaultyRunReplaysWithoutItsBench() throws IOException {
        VirtualBenchConfig paper = VirtualBenchConfig.PAPER;
        JsonNode original;
        try (ServedBench served = new ServedBench(paper, false, folder.resolve("bench.toml"))) {
            served.bench.faultInjector().schedule(Fault.NO_TRIGGER, 0);
            Cli faulted = Cli.run(folder, "capture --clocks 300 --out @/wave.csv --record --bench @/bench.toml");
            assertThat(faulted.err()).contains("Trying again");
            original = faulted.json();
        }
        Cli replay = Cli.run(folder, "replay " + original.get("run").asText());
        assertThat(replay.err()).contains("Trying again");
        assertThat(Path.of(replay.json().get("out").asText()))
                .isNotEqualTo(folder.resolve("wave.csv"))
                .hasSameBinaryContentAs(folder.resolve("wave.csv"));
    }

    @Test
    void everyKindOfFaultReplaysToTheSameEnd() {
        Cli original = Cli.run(folder, "doctor --record --set emulator.faults=all --set emulator.fault_every=150");
        Cli replay = Cli.run(folder, "replay " + original.anyJson().get("run").asText());
        assertThat(original.err()).contains("Trying again");
        assertThat(replay.status()).isEqualTo(original.status());
        assertThat(replay.anyJson().get("passed")).isEqualTo(original.anyJson().get("passed"));
    }

    @Test
    void aRunThatWasNotRecordedIsRefused() {
        assertThat(Cli.run(
                                folder,
                                "replay "
                                        + Cli.run(folder, "capture --clocks 50 --out @/w.csv")
                                                .json()
                                                .get("run")
                                                .asText())
                        .err())
                .contains("--record");
    }

    @Test
    void discoverDraftsABenchThatWorks() throws IOException {
        try (ServedBench served = new ServedBench(VirtualBenchConfig.PAPER, true, folder.resolve("given.toml"))) {
            String discover = "discover --write-bench @/draft.toml"
                    + served.servers.values().stream()
                            .map(server -> " --ask " + server.address())
                            .collect(joining());
            Cli.run(folder, discover).json();
            assertThat(Cli.run(folder, "capture --clocks 50 --out @/w.csv --bench @/draft.toml")
                            .json()
                            .get("clocks")
                            .asInt())
                    .isEqualTo(50);
            assertThat(Cli.run(folder, discover).err()).contains("exists");
        }
    }
}
