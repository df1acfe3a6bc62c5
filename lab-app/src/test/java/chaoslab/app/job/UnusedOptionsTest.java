package chaoslab.app.job;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.app.store.StoredRun;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An option that a command's input has no use for is named, changes nothing, and stays out of run.json. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class UnusedOptionsTest {
    private Path folder;

    @BeforeAll
    void capture(@TempDir Path temporary) throws IOException {
        folder = temporary;
        Files.move(
                run(Cli.run(folder, "characterize --clocks 1000 --noise 0,20mV --bits 500 --rate 100kbps --seed 5")),
                folder.resolve("run"));
        Cli.run(folder, "capture --clocks 700 --out @/states.npz").json();
        Cli.run(folder, "capture --clocks 300 --signals clk,z,zr --out @/pair.npz")
                .json();
        Cli.run(folder, "capture --clocks 1000 --signals clk,w,wr,data --rate 100kbps --out @/link.npz")
                .json();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sync @/run                              | --noise 50mV --direct --gamma -1.5 --clocks 300 --shard 1/2 --frequency 1MHz
        sync @/run                              | --noise 0
        sync @/pair.npz                         | --direct --clocks 300 --point 3 --where noise=1V --record
        sync --direct --clocks 300              | --parameter c --map z=CH1 --clock off --interval 1us --point 1
        ber @/run                               | --rate 20kbps --noise 50mV --amplitude 1V --mixing loop --pattern 01 --direct --max-errors 1
        ber @/link.npz                          | --direct --shard 1/2 --confidence 0.9 --max-errors 1
        ber @/link.npz --receiver sequence      | --threshold adaptive
        characterize @/pair.npz                 | --clocks 5000 --bits 77 --rate 20kbps --amplitude 1V --noise 1mV,2mV
        lyapunov @/states.npz --method model    | --clocks 500 --direct --delays 2 --lag 3 --point 0
        lyapunov --method exact                 | --clocks 500 --board response --channels x
        dimension @/states.npz                  | --clocks 500 --direct
        spectrum @/run                          | --clocks 500 --direct --interval 1s
        identify @/states.npz                   | --clocks 500 --direct
        inspect @/states.npz                    | --clocks 500 --map x=y --channels x --board response
        extract @/states.npz --out @/e.csv      | --clocks 500 --board response --direct
        export @/states.npz --out @/x.npy       | --point 1 --where noise=0
        capture --clocks 50 --out @/c.csv       | --rate 20kbps --pattern 01 --mixing loop
        send @/run/sync.csv --out @/s --direct  | --ratio 3
        """)
    void itIsNamedAndChangesNothing(String command, String options) {
        Cli plain = Cli.run(folder, command);
        Cli given = Cli.run(folder, command + " " + options);
        assertThat(given.status()).as(given.err()).isEqualTo(plain.status()).isIn(0, 4);
        assertThat(figures(given)).isEqualTo(figures(plain));
        assertThat(plain.err()).doesNotContain("does not apply");
        for (String option : options.split(" ", -1)) {
            if (!option.startsWith("--")) continue;
            assertThat(given.anyJson().get("notices").toString()).contains(option + " does not apply");
            if (!given.anyJson().has("run")) continue;
            String key = "/parameters/" + option.substring(2).replace('-', '_');
            JsonNode recorded = StoredRun.open(run(given)).record().at(key);
            if (!recorded.isNull())
                assertThat(recorded)
                        .as(key)
                        .isEqualTo(StoredRun.open(run(plain)).record().at(key));
        }
    }

    @Test
    void runJsonHoldsTheConditionsThatTheCapturesHad() {
        JsonNode parameters = StoredRun.open(run(Cli.run(folder, "sync @/run --noise 50mV --direct")))
                .record()
                .get("parameters");
        assertThat(Cli.numbers(parameters.get("noise"))).containsExactly(0, 0.02);
        assertThat(parameters.get("direct").asBoolean()).isFalse();
        assertThat(StoredRun.open(run(Cli.run(folder, "ber @/link.npz"))).parameters())
                .containsEntry("rate", List.of("100000.0"));
    }

    @Test
    void aBenchSettingThatDoesNotApplyIsNamed() {
        Cli onFile = Cli.run(folder, "spectrum @/states.npz --set emulator.boards=ideal --set clock.frequency=1MHz");
        assertThat(onFile.err()).contains("not used: emulator.boards", "clock.frequency is not used");
        assertThat(StoredRun.open(run(onFile)).settings().texts()).doesNotContainKey("emulator.boards");
        assertThat(Cli.run(
                                folder,
                                "spectrum --direct --clocks 300 --set emulator.scope=DHO924S --set emulator.boards=ideal")
                        .err())
                .contains("not used: emulator.scope.");
    }

    @Test
    void aGivenSeedWinsOverTheRunsOwnAndRunJsonHoldsTheOneUsed() {
        Path own = run(Cli.run(folder, "lyapunov --clocks 700 --method model --seed 5"));
        Cli stored = Cli.run(folder, "lyapunov " + own);
        Cli given = Cli.run(folder, "lyapunov --seed 1 " + own);
        assertThat(stored.json().get("exponents"))
                .isEqualTo(StoredRun.open(own).record().at("/result/exponents"))
                .isNotEqualTo(given.json().get("exponents"));
        assertThat(StoredRun.open(run(stored)).seed()).isEqualTo(5);
        assertThat(StoredRun.open(run(given)).seed()).isEqualTo(1);
    }

    private static JsonNode figures(Cli cli) {
        return ((ObjectNode) cli.anyJson()).without(List.of("run", "report", "notices"));
    }

    private static Path run(Cli cli) {
        return Path.of(cli.anyJson().get("run").asText());
    }
}
