package chaoslab.app.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import chaoslab.app.config.BenchFile;
import chaoslab.app.config.CalibrationFile;
import chaoslab.app.store.StoredRun;
import chaoslab.instruments.internal.Mutations;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of format version 1, which every later chaoslab must open. They are never to be regenerated. */
@Tag("slow")
class StoredFormatsTest {
    private static final Path STORED = Path.of("src/test/resources/format-1");

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.skip(1).toList())
                Files.copy(file, folder.resolve(STORED.relativize(file).toString()));
        }
    }

    @Test
    void theBenchThePlanAndTheCalibrationWorkTogether() {
        JsonNode result =
                Cli.run(folder, "run @/plan.toml --bench @/bench.toml").json();
        assertThat(result.get("verdict").asText()).isEqualTo("pass");
        assertThat(result.get("checks")).hasSize(3);
        assertThat(result.get("calibration").asText()).endsWith("calibration.toml");
        assertThat(CalibrationFile.read(folder.resolve("calibration.toml")).figures())
                .hasSize(45);
    }

    @Test
    void theRunIsListedAnalysedAgainAndResumed() {
        StoredRun run = StoredRun.open(folder.resolve("run"));
        double correlation = run.tables().get("sync").get("correlation")[0];
        assertThat(Cli.run(folder, "sync @/run")
                        .json()
                        .at("/points/0/correlation")
                        .asDouble())
                .isCloseTo(correlation, within(0.002));
        JsonNode resumed = Cli.run(folder, "resume @/run").json();
        assertThat(resumed.get("points_reused").asInt()).isEqualTo(2);
        for (int i = 0; i < 2; i++)
            assertThat(resumed.get("points").get(i).properties())
                    .containsAll(run.record().at("/result/points/" + i).properties());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bench.toml", "plan.toml", "calibration.toml"})
    void aDamagedFileIsReadOrRefusedAndANewerOrHugeOneRefused(String name) throws IOException {
        Path file = folder.resolve(name);
        String text = Files.readString(file);
        Runnable read = () -> assertThat(
                        name.startsWith("b")
                                ? BenchFile.read(file)
                                : name.startsWith("p") ? PlanFile.read(file, file) : CalibrationFile.read(file))
                .isNotNull();
        Mutations.survive(List.of(text.getBytes(UTF_8)), 400, content -> {
            Files.write(file, content);
            read.run();
        });
        Files.writeString(file, text.replace("version = 1", "version = 9\nnovelty = 1"));
        assertThatThrownBy(read::run).hasMessageContaining("newer chaoslab");
        Files.writeString(file, text + "#".repeat(1 << 20));
        assertThatThrownBy(read::run).hasMessageContaining("1 MB");
    }

    @Test
    void aFinishedPlanResumesFromItsJournalAlone() throws IOException {
        String journal = Files.readString(folder.resolve("plan-run/journal.jsonl"));
        JsonNode stored = StoredRun.open(folder.resolve("plan-run")).record().at("/result/checks");
        // The release numbered its points.
        assertThat(Cli.run(folder, "resume @/plan-run").json().get("checks"))
                .hasToString(
                        stored.toString().replace("point 1", "at noise 0 V").replace("point 2", "at noise 20 mV"));
        assertThat(folder.resolve("plan-run/journal.jsonl")).hasContent(journal);
    }

    /** The count is that of the release's own unbroken run. */
    @Test
    void aKilledCountKeepsItsReceiverAndItsFirstSlice() throws IOException {
        JsonNode resumed = Cli.run(folder, "resume @/killed-ber").json();
        assertThat(resumed.at("/points/0/errors").asInt()).isEqualTo(3997);
        assertThat(resumed.get("notices").toString()).contains("0.1.0", "unbroken");
        assertThat(Files.readAllLines(folder.resolve("killed-ber/journal.jsonl")))
                .hasSize(4);
    }

    @Test
    void aKilledSweepKeepsItsPoints() {
        JsonNode resumed = Cli.run(folder, "resume @/killed-sync").json();
        assertThat(resumed.get("points_reused").asInt()).isEqualTo(2);
        assertThat(resumed.at("/points/1/correlation").asDouble()).isEqualTo(0.9824704002271618);
        assertThat(resumed.get("points")).hasSize(4);
    }

    @Test
    void aRecordingReplaysToItsOwnResults() {
        JsonNode stored = StoredRun.open(folder.resolve("recording")).record().at("/result/exponents");
        JsonNode again = Cli.run(folder, "replay @/recording").json();
        // The exponents come from a chaotic orbit of the fitted map, which any change to the fit draws anew.
        double error = again.at("/errors/1").asDouble();
        assertThat(error).isLessThan(0.0025);
        assertThat(Cli.numbers(again.get("exponents"))).containsExactly(Cli.numbers(stored), within(2 * error));
    }

    @Test
    void aRecordingThatAFaultEndedReplaysToThatFault() throws IOException {
        Path record = folder.resolve("recording/run.json");
        ObjectNode failed = (ObjectNode) StoredRun.open(record).record();
        failed.put("status", "failed").put("retries", 2).put("error", "scope: the reply stopped.");
        Files.writeString(record, failed.toString());
        Files.delete(folder.resolve("recording/captures/point000-block000.npz"));
        Cli replay = Cli.run(folder, "replay @/recording");
        assertThat(replay.status()).isEqualTo(3);
        assertThat(replay.err()).contains("scope: the reply stopped.");
    }

    @Test
    void aTablesColumnsKeepTheirPlaces() throws IOException {
        String released =
                Files.readAllLines(folder.resolve("recording/lyapunov.csv")).get(0);
        Path run =
                Path.of(Cli.run(folder, "replay @/recording").json().get("run").asText());
        assertThat(run.resolve("lyapunov.csv")).content().startsWith(released);
    }
}
