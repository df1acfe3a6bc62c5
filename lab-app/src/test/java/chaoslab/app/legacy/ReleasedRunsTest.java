package chaoslab.app.legacy;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.app.report.Outcome;
import chaoslab.app.store.StoredRun;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The run folders of release 0.2.0, which every later chaoslab must open. */
@Tag("slow")
class ReleasedRunsTest {
    /** The keys under which each command has its figures. */
    private static final Map<String, List<String>> FIGURES = Map.of(
            "calibrate",
            List.of("figures"),
            "doctor",
            List.of("healthy", "findings", "passed", "skipped", "figures"),
            "sync",
            List.of("points"),
            "ber",
            List.of("points"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"calibrate", "doctor", "sync", "ber"})
    void aRecordingReplaysToItsOwnResultsWhateverVersionItNames(String command) throws IOException {
        Path run = unpacked("recorded-" + command);
        for (String version : List.of("0.2.0", "0.1.0")) {
            edit(run, record -> record.put("program_version", version));
            JsonNode replayed = Cli.run(folder, "replay " + run).json();
            assertOwnFigures(run, replayed);
            assertThat(replayed.get("notices").toString()).contains("recorded with chaoslab '" + version);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"doctor", "sync", "ber"})
    void aRecordingThatMetFaultsReplaysFromItsStoredCaptures(String command) throws IOException {
        Path run = unpacked("recorded-" + command);
        edit(run, record -> record.put("retries", 1));
        assertOwnFigures(run, Cli.run(folder, "replay " + run).json());
    }

    @Test
    void aRecordingWhoseCapturesWereNotKeptReplaysFromItsTranscript() throws IOException {
        Path run = unpacked("recorded-sync");
        for (Path capture : StoredRun.open(run).captureFiles()) Files.delete(capture);
        assertOwnFigures(run, Cli.run(folder, "replay " + run).json());
    }

    @ParameterizedTest
    @ValueSource(strings = {"sync", "ber"})
    void aFinishedRunIsAnalysedAgainToItsOwnPoints(String command) throws IOException {
        Path run = unpacked("finished-" + command);
        assertOwnFigures(run, Cli.run(folder, command + " " + run).json());
    }

    @Test
    void aKilledSweepEndsWithTheFinishedOnesFirstPoint() throws IOException {
        JsonNode resumed = Cli.run(folder, "resume " + unpacked("killed-sync")).json();
        assertThat(resumed.get("points_reused").asInt()).isEqualTo(1);
        assertThat(resumed.get("points")).hasSize(3);
        assertThat(resumed.at("/points/0"))
                .isEqualTo(StoredRun.open(unpacked("finished-sync")).record().at("/result/points/0"));
        assertThat(resumed.get("notices").toString()).contains("0.2.0", "unbroken");
    }

    /** The counts are those of the release's own unbroken run. */
    @Test
    void aKilledCountEndsWithTheReleasesErrorsAndItsMark() throws IOException {
        JsonNode resumed = Cli.run(folder, "resume " + unpacked("killed-ber")).json();
        assertThat(resumed.findValuesAsText("errors")).containsExactly("148555", "145052");
        assertThat(resumed.get("emulated").asBoolean()).isTrue();
    }

    @Test
    void everyRunIsListedAndExportedOrToldToBeRepeated() throws IOException {
        for (String command : List.of("calibrate", "doctor")) {
            Path killed = unpacked("killed-" + command);
            assertThat(Cli.run(folder, "resume " + killed).err()).contains("Give the command again");
            assertThat(Cli.run(folder, "export --out @/all.h5 " + unpacked("finished-" + command))
                            .json()
                            .get("segments")
                            .asInt())
                    .isPositive();
        }
        assertThat(Cli.run(folder, "runs @/released").json().findValuesAsText("status"))
                .containsExactly("done", "done", "cut off", "cut off");
        assertThat(OldRuns.outcome(StoredRun.open(folder.resolve("released/finished-doctor")))
                        .kind())
                .isEqualTo(Outcome.Kind.PASS);
    }

    private static void assertOwnFigures(Path run, JsonNode again) {
        StoredRun stored = StoredRun.open(run);
        for (String key : FIGURES.get(stored.command())) {
            JsonNode own = stored.record().path("result").get(key);
            if (key.equals("points")) {
                assertThat(again.get(key)).hasSameSizeAs(own).isNotEmpty();
                for (int i = 0; i < own.size(); i++)
                    assertThat(again.get(key).get(i).properties())
                            .containsAll(own.get(i).properties());
            } else {
                assertThat(again.get(key)).as(key).isEqualTo(own);
            }
        }
    }

    private static void edit(Path run, Consumer<ObjectNode> change) throws IOException {
        ObjectNode record = (ObjectNode) StoredRun.open(run).record();
        change.accept(record);
        Files.writeString(run.resolve("run.json"), record.toString());
    }

    private Path unpacked(String name) throws IOException {
        Path released = folder.resolve("released");
        try (ZipFile zip = new ZipFile("src/test/resources/release-0.2.0/runs.zip")) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.getName().startsWith(name + "/")) continue;
                Path file = released.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
            }
        }
        return released.resolve(name);
    }
}
