package chaoslab.app.reproduce;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chaoslab.app.cli.Cli;
import chaoslab.app.experiments.link.BerPoint;
import chaoslab.app.store.JournalKey;
import chaoslab.app.store.RunFolder;
import chaoslab.app.store.StoredRun;
import chaoslab.core.error.StorageException;
import chaoslab.core.error.UnsupportedBenchException;
import chaoslab.instruments.internal.io.FileProblems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceTest {
    @TempDir
    Path folder;

    @Test
    void thePaperDiffersWhereAnIndependentModelSaysItDoes() {
        Map<String, String> verdicts = Cli.run(folder, "reproduce")
                .json()
                .get("claims")
                .valueStream()
                .collect(toMap(
                        claim -> claim.get("name").asText(),
                        claim -> claim.get("verdict").asText()));
        assertThat(verdicts).hasSizeGreaterThan(30).doesNotContainValue("skipped");
        assertThat(Stream.of(
                                "Exact exponents at beta = 0",
                                "Eckmann-Ruelle at beta = 0",
                                "A saturating circuit has two positive exponents",
                                "The range of gamma that synchronises",
                                "Predicted BER at 200 mV and 10 kbps",
                                "Speech crosses in real time at 14 kbps")
                        .map(verdicts::get))
                .containsOnly("agrees");
        assertThat(Stream.of(
                                "Supplies and references of the drive",
                                "The two boards are well matched",
                                "BER at 14 kbps with the guarded receiver")
                        .map(verdicts::get))
                .containsOnly("untested");
        assertThat(Stream.of(
                                "Two exponents are positive at beta = 0.5",
                                "A fold that covers +-3 V is enough",
                                "Ideal boards keep an error with no noise",
                                "Decoding needs a matched board",
                                "Subtracting wr from w gives the data")
                        .map(verdicts::get))
                .containsOnly("differs");
    }

    @Test
    void aChapterThatTheReleaseJournalledStillReads() throws IOException {
        Files.copy(Path.of("src/test/resources/format-1/killed-reproduce/run.json"), folder.resolve("run.json"));
        Files.copy(
                Path.of("src/test/resources/format-1/killed-reproduce/journal.jsonl"), folder.resolve("journal.jsonl"));
        try (RunFolder run = RunFolder.reopen(StoredRun.open(folder))) {
            ClaimLog group = run.journal()
                    .find(JournalKey.CLAIMS.of(2_000_000, 0), ClaimLog.class)
                    .orElseThrow();
            assertThat(group.claims()).hasSize(5);
            assertThat(group.sections()).hasSize(2);
        }
    }

    @Test
    void onlyWhatTheBenchLacksIsSkipped() {
        ClaimLog log = new ClaimLog();
        log.ifPossible("lacking", () -> {
            throw new UnsupportedBenchException("No scope.", "Add one.");
        });
        assertThatThrownBy(() -> log.ifPossible("full", () -> {
                    throw FileProblems.writing(folder, new IOException("No space left on device"));
                }))
                .isInstanceOf(StorageException.class);
        assertThat(log.claims()).extracting(ClaimLog.Claim::name).containsExactly("lacking");
    }

    @Test
    void noErrorsInFewBitsAgreeWithNothing() {
        assertThat(ClaimLog.rate(new BerPoint(0.2, 1000, 0, 0, 0, 3.7e-3, 0, 0, 0, 0, 1, null), 2e-6))
                .isEqualTo(ClaimLog.Verdict.INCONCLUSIVE);
    }
}
