package chaoslab.app.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.Python;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every kind of run, through every command that takes one. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class StoredCapturesTest {
    private static final Map<String, String> RUNS = new TreeMap<>(Map.of(
            "sync", "sync --noise 0,25mV --clocks 2000",
            "ber", "ber --amplitude 50mV,100mV --bits 3000 --rate 50kbps --receiver guarded",
            "lyapunov", "lyapunov --clocks 1500 --board response --seed 4",
            "identify", "identify --clocks 1500",
            "characterize", "characterize --clocks 1500 --noise 0,20mV --bits 2000 --rate 50kbps",
            "run", "run @/plan.toml",
            "doctor", "doctor",
            "send", "send @/plan.toml --out @/copy.txt --rate 25kbps",
            "direct", "sync --direct --clocks 500"));
    private static final List<String> ANALYSES = List.of(
            "sync",
            "ber",
            "lyapunov --method sano-sawada --channels x,y,z",
            "spectrum",
            "identify",
            "inspect",
            "extract --out @/o.npy",
            "export --out @/o.npy",
            "export --out @/o.h5");

    private Path folder;
    private final Map<String, JsonNode> results = new HashMap<>();

    @BeforeAll
    void measure(@TempDir Path temporary) throws IOException {
        folder = temporary;
        Files.writeString(folder.resolve("plan.toml"), """
        [[step]]
        command = "sync"
        mismatch = [0, 0.02]
        clocks = 1000
        [[step]]
        command = "ber"
        rate = "50kbps"
        bits = 2000
        """);
        RUNS.forEach((kind, line) -> results.put(kind, Cli.run(folder, line).anyJson()));
    }

    /** The statuses are in the order of ANALYSES. A command refuses, with 2, a run that lacks the signals it needs. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        sync         | 0 2 2 0 2 0 0 0 0 | /points                | ''
        ber          | 2 0 2 0 0 0 0 0 0 | ''                     | /points
        lyapunov     | 2 2 2 0 0 0 0 0 0 | ''                     | ''
        identify     | 2 2 0 0 0 0 0 0 0 | ''                     | ''
        characterize | 0 0 0 0 0 0 0 0 0 | /sync/points           | /ber/points
        run          | 0 0 2 0 2 0 0 0 0 | /steps/0/result/points | /steps/1/result/points
        doctor       | 0 2 0 0 0 0 0 0 0 | ''                     | ''
        send         | 2 2 2 0 0 0 0 0 0 | ''                     | ''
        direct       | 2 2 2 2 2 2 2 2 0 | ''                     | ''
        """)
    void anyCommandGivesTheRunsOwnFiguresOrRefuses(String kind, String statuses, String syncPoints, String berPoints) {
        for (int i = 0; i < ANALYSES.size(); i++) {
            String analysis = ANALYSES.get(i);
            Cli cli = Cli.run(folder, analysis + " " + run(kind));
            assertThat(cli.status())
                    .as("%s: %s", analysis, cli.err())
                    .isEqualTo(Integer.parseInt(statuses.split(" ", -1)[i]));
            if (cli.status() == 2) continue;
            assertThat(cli.json().get("emulated").asBoolean()).isTrue();
            if (analysis.equals("ber"))
                assertSameFigures("errors", cli, results.get(kind).at(berPoints));
            // Doctor has no points, and states its correlation as a figure of its own.
            if (analysis.equals("sync") && kind.equals("doctor"))
                assertThat(cli.json().at("/points/0/correlation").asDouble()).isCloseTo(0.995, within(0.002));
            else if (analysis.equals("sync"))
                assertSameFigures("correlation", cli, results.get(kind).at(syncPoints));
        }
    }

    private static void assertSameFigures(String name, Cli again, JsonNode points) {
        assertThat(again.json().get("points").findValues(name)).isNotEmpty().isEqualTo(points.findValues(name));
    }

    @ParameterizedTest
    @CsvSource({
        "sync, /points",
        "ber, /points",
        "lyapunov, /exponents",
        "identify, /parameters",
        "characterize, /sync/points /ber/points /lyapunov/exponents"
    })
    void itsOwnCommandGivesAllOfItAgainWithOrWithoutTheIndex(String command, String parts) throws IOException {
        assertRepeats(command, parts);
        Path index = run(command).resolve("captures/index.csv");
        Files.move(index, folder.resolve("index.csv"));
        try {
            assertRepeats(command, parts);
        } finally {
            Files.move(folder.resolve("index.csv"), index);
        }
    }

    private void assertRepeats(String command, String parts) {
        JsonNode again = Cli.run(folder, command + " " + run(command)).anyJson();
        for (String part : parts.split(" ", -1))
            assertThat(again.at(part))
                    .isNotEmpty()
                    .isEqualTo(results.get(command).at(part));
    }

    @Test
    void capturesArePickedByTheirConditions() throws IOException {
        assertThat(Cli.run(folder, "sync --where noise=25mV " + run("sync"))
                        .json()
                        .get("points"))
                .containsExactly(results.get("sync").at("/points/1"));
        assertThat(Cli.run(folder, "ber --point 2 " + run("ber")).json().get("points"))
                .containsExactly(results.get("ber").at("/points/1"));
        assertThat(Cli.run(folder, "sync --where mismatch=2% " + run("run"))
                        .json()
                        .get("points"))
                .containsExactly(results.get("run").at("/steps/0/result/points/1"));
        assertThat(Cli.run(folder, "sync --where noise=30mV " + run("sync")).err())
                .contains("holds no captures where", "noise=25 mV");
        Cli.run(folder, "export --point 1 --out @/o.csv " + run("sync")).json();
        assertThat(Files.readAllLines(folder.resolve("o.csv"))).allMatch(row -> row.split(",", -1).length == 4);
    }

    @Test
    void capturesThatWereNotKeptAreNamed() throws IOException {
        Path copy = Path.of(Cli.run(folder, "sync --noise 0,25mV --clocks 500")
                .json()
                .get("run")
                .asText());
        Files.delete(copy.resolve("captures/point001-block000.npz"));
        Cli again = Cli.run(folder, "sync " + copy);
        assertThat(again.json().get("points")).hasSize(1);
        assertThat(again.err()).contains("point001-block000.npz was not kept");
    }

    @Test
    void aFolderOfTheReleaseGivesItsOwnCorrelation() {
        Path released = Path.of("src/test/resources/format-1/run");
        assertThat(Cli.run(folder, "sync " + released).json().at("/points/0/correlation"))
                .isEqualTo(StoredRun.open(released).record().at("/result/points/0/correlation"));
    }

    @Test
    void pythonReadsTheIndexInALine() throws Exception {
        assertThat(
                        Python.run(
                                "numpy",
                                "import numpy; print(numpy.genfromtxt('" + run("sync")
                                        + "/captures/index.csv', delimiter=',', names=True, dtype=None, encoding=None)['purpose'][:3])"))
                .contains("'sync' 'lock' 'sync'");
    }

    private Path run(String kind) {
        return Path.of(results.get(kind).get("run").asText());
    }
}
