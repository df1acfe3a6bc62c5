package chaoslab.app.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class SweepTest {
    private static final String QUICK =
            "sync --direct --clocks 2000 --sweep noise=0,50mV --sweep clock.frequency=500kHz,3MHz";

    /** A scope, two generators and two boards. */
    private static final int INSTRUMENTS = 5;

    @TempDir
    Path folder;

    /** The correlations are those of an independent model. */
    @Test
    void aDeadPointIsARowAndTheSweepGoesOn() throws IOException {
        Cli result = Cli.run(folder, QUICK);
        assertThat(result.status()).isEqualTo(4);
        JsonNode rows = result.anyJson().get("rows");
        assertThat(rows.at("/0/correlation").asDouble()).isCloseTo(0.995, within(0.003));
        assertThat(rows.at("/2/correlation").asDouble()).isCloseTo(0.824, within(0.04));
        assertThat(rows.at("/1/reason").asText()).contains("stalled");
        List<String> lines = Files.readAllLines(table(result));
        assertThat(lines).hasSize(5);
        assertThat(lines.get(0))
                .startsWith("noise_v,clock.frequency,")
                .contains(",correlation,correlation_error,")
                .endsWith(",reliable,reason");
    }

    @Test
    void shardsAndAResumedRunGiveTheSameTable() throws IOException {
        Cli whole = Cli.run(folder, QUICK);
        String expected = Files.readString(table(whole));
        String shards = IntStream.rangeClosed(1, 3)
                .mapToObj(i -> Cli.run(folder, QUICK + " --shard " + i + "/3")
                        .anyJson()
                        .get("run")
                        .asText())
                .collect(Collectors.joining(" "));
        assertThat(table(Cli.run(folder, "merge " + shards))).hasContent(expected);

        Path run = Path.of(whole.anyJson().get("run").asText());
        List<String> journal = Files.readAllLines(run.resolve("journal.jsonl"));
        Files.write(run.resolve("journal.jsonl"), journal.subList(0, journal.size() / 2));
        Files.delete(table(whole));
        Cli resumed = Cli.run(folder, "resume " + run);
        assertThat(resumed.anyJson().get("points_reused").asInt()).isPositive();
        assertThat(table(resumed)).hasContent(expected);
    }

    @Test
    void theBenchIsConnectedOnceAndItsRecordingReplays() throws IOException {
        Cli result = Cli.run(
                folder, "sync --clocks 1000 --sweep emulator.response.c=1/3,0.4 --sweep drive.a=-1.3,-4/3 --record");
        double[] correlations = result.json()
                .get("rows")
                .valueStream()
                .mapToDouble(row -> row.get("correlation").asDouble())
                .toArray();
        assertThat(correlations[1]).isCloseTo(0.995, within(0.004));
        assertThat(DoubleStream.of(correlations[0], correlations[2], correlations[3]))
                .allMatch(mismatched -> mismatched < 0.97);
        Path run = Path.of(result.json().get("run").asText());
        assertThat(Files.readAllLines(run.resolve("transcript.txt")).stream().filter(line -> line.contains("*IDN?")))
                .hasSize(INSTRUMENTS);
        assertThat(table(Cli.run(folder, "replay " + run))).hasSameTextualContentAs(table(result));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
sync --direct --sweep nois=0,1mV                        | noise
sync --direct --sweep noise                             | KEY=LIST
sync --direct --sweep noise=0V,3V                        | out of range
sync --direct --sweep noise=0 --sweep noise_v=1mV       | twice
sync --direct --sweep clock.high=3V,3.3V                | would change nothing
sync --direct --sweep parameter=a,b                     | would change nothing
ber --direct --sweep rate=10kbps,400kbps                | At rate 400 kbps
sync --sweep drive.a=-1.3 --set drive.passive=true      | No command sets
sync --direct --cross noise=0:100mV                     | --at
sync --direct --cross noise=0:1V --at clocks=5          | no stated error
ber --direct --cross receiver=0:1 --at ber=0.1          | not a number
sync --direct --cross noise=0:1V --at correlation=0.5 --gamma=-1,-1.2 | one whole point
""")
    void whatCannotBeDoneIsRefusedFirst(String line, String cause) {
        Cli result = Cli.run(folder, line);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
    }

    /** An independent model gives a correlation of 0.824 at 50 mV. */
    @Test
    void aMarginIsFoundOrSaidToBeAbsent() {
        JsonNode found = Cli.run(folder, "sync --direct --clocks 5000 --cross noise=0:100mV --at correlation=0.824")
                .json();
        assertThat(0.05)
                .isBetween(
                        found.get("crossing_low").asDouble(),
                        found.get("crossing_high").asDouble());
        assertThat(found.get("crossing_high").asDouble()
                        - found.get("crossing_low").asDouble())
                .isLessThan(0.0052);
        Cli none = Cli.run(folder, "sync --direct --clocks 1000 --cross noise=0:10mV --at correlation=0.5");
        assertThat(none.status()).isEqualTo(4);
        assertThat(none.anyJson().get("reason").asText()).contains("stays above");
        assertThat(Cli.run(folder, "sync --direct --clocks 1000 --cross gamma=-2:-0.6 --at correlation=0.9")
                        .anyJson()
                        .get("reason")
                        .asText())
                .contains("more than once");
    }

    @Test
    void aPlansLimitPicksItsStepsByAnyCondition() throws IOException {
        String plan = """
version = 1
[[step]]
command = "ber"
direct = true
bits = 5000
sweep.noise = ["0", "20mV"]
sweep.receiver = ["guarded", "linear"]
[[step.limit]]
result = "ber"
where = { noise_v = "20mV", receiver = "guarded" }
max = 0.01
[[step]]
command = "sync"
direct = true
clocks = 2000
emulator.line.gain = 1
cross = "noise=0:100mV"
at = "correlation=0.824"
[[step.limit]]
result = "crossing"
min = "40mV"
""";
        Files.writeString(folder.resolve("plan.toml"), plan);
        Cli result = Cli.run(folder, "run @/plan.toml");
        assertThat(result.json().get("checks").findValuesAsText("name"))
                .contains("ber at most 0.01 where noise_v = 20 mV, receiver = guarded", "crossing at least 40 mV");
        assertThat(Files.readAllLines(table(result))).hasSize(6);
        Files.writeString(folder.resolve("plan.toml"), plan.replace("noise_v = \"20mV\"", "noise_v = \"30mV\""));
        assertThat(Cli.run(folder, "run @/plan.toml --dry-run").err()).contains("does not visit noise_v = 30 mV");
    }

    private static Path table(Cli result) {
        return Path.of(result.anyJson().get("table").asText());
    }
}
