package chaoslab.app.experiments.link;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.Prbs;
import chaoslab.core.internal.random.SeededRandom;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class BerTest {
    @TempDir
    Path folder;

    /** The bounds lie around an independent model's counts. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
--direct --bits 1e6 | 2e-4 | 3.5e-4
--direct --bits 2e5 --rate 14kbps | 2.4e-3 | 3.8e-3
--direct --bits 3e6 --rate 14kbps --receiver guarded | 0 | 1e-6
--direct --bits 20001 --receiver linear | 0.15 | 0.19
--direct --bits 5e5 --receiver linear --mixing loop --amplitude 150mV | 1e-5 | 1e-4
--direct --bits 20000 --rate 100kbps --noise 3mV | 0.29 | 0.33
--direct --bits 3e5 --rate 100kbps --noise 3mV --receiver sequence --set emulator.drive.vp=1.02 | 0 | 1e-9
--bits 20000 --rate 100kbps --receiver sequence --no-probe | 0 | 1e-9
--bits 20000 --rate 14kbps --no-probe --pattern prbs9 | 1e-3 | 6e-3
--bits 2000 --rate 14kbps --receiver guarded --pattern 0010111 | 0 | 1e-9
""")
    void countsWhatTheModelCounts(String options, double low, double high) {
        JsonNode point = Cli.run(folder, "ber " + options).json().at("/points/0");
        assertThat(point.get("ber").asDouble()).isBetween(low, high);
        assertThat(point.get("bits").asDouble())
                .isEqualTo(Double.parseDouble(options.replaceAll(".*--bits (\\S+).*", "$1")));
        assertThat(point.get("ber_high").asDouble())
                .isGreaterThan(point.get("ber").asDouble());
    }

    @Test
    void theEnvelopeBeatsOneSampleABit() {
        ToDoubleFunction<String> ber = receiver -> Cli.run(folder, "ber --direct --bits 10000 --receiver " + receiver)
                .json()
                .at("/points/0/ber")
                .asDouble();
        assertThat(10 * ber.applyAsDouble("envelope"))
                .isLessThan(ber.applyAsDouble("unfiltered"))
                .isPositive();
    }

    @Test
    void itStopsOnceTheQuestionIsSettled() {
        JsonNode point =
                Cli.run(folder, "ber --direct --bits 1e10 --target 1e-3").json().at("/points/0");
        assertThat(point.get("bits").asLong()).isLessThan(1_000_000);
        assertThat(point.get("ber_high").asDouble()).isLessThan(1e-3);
    }

    @Test
    void aFileWithTheLineAloneIsDecoded() throws IOException {
        double[] state = {0.1, 0.2, 0.3};
        HyperchaoticMap drive = new HyperchaoticMap(
                MapParameters.NOMINAL.with(Parameter.A, -1.31).with(Parameter.VN, -0.98), 0.9987);
        SeededRandom noise = new SeededRandom(1);
        StringBuilder rows = new StringBuilder("w\n");
        for (int n = 0; n < 40_000; n++, drive.step(state, state[2]))
            rows.append(drive.output(state)
                            + (BitPattern.of(Prbs.PRBS15).at(777 + (n + 2) / 5) ? 0.2 : 0)
                            + 0.003 * noise.gaussian())
                    .append('\n');
        Files.writeString(folder.resolve("line.csv"), rows);

        JsonNode point = Cli.run(folder, "ber @/line.csv --rate 100kbps --receiver sequence")
                .json()
                .at("/points/0");
        assertThat(point.get("errors").asInt()).isZero();
        assertThat(point.get("bits").asInt()).isBetween(3990, 4000);
        assertThat(Cli.run(folder, "ber @/line.csv").err()).contains("lacks w or wr");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ber --direct --amplitude 0.1,0.2 --rate 100kbps --receiver linear --bits 25e6",
                "sync --noise 0:10mV:30mV --clocks 1000"
            })
    void shardsMergeIntoExactlyTheWhole(String job) {
        List<String> shards = IntStream.rangeClosed(1, 3)
                .mapToObj(i -> Cli.run(folder, job + " --shard " + i + "/3")
                        .json()
                        .get("run")
                        .asText())
                .toList();
        assertThat(Cli.run(folder, "merge " + String.join(" ", shards)).json().get("points"))
                .isEqualTo(Cli.run(folder, job).json().get("points"));
        assertThat(Cli.run(folder, "merge " + shards.get(0) + " " + shards.get(2))
                        .err())
                .contains("missing", "[2]");
        assertThat(Cli.run(folder, "merge " + String.join(" ", shards) + " " + shards.get(1))
                        .err())
                .contains("same shard");
        assertThat(Cli.run(
                                folder,
                                "merge " + shards.get(0) + " "
                                        + Cli.run(folder, job + " --seed 2 --shard 2/3")
                                                .json()
                                                .get("run")
                                                .asText())
                        .err())
                .contains("differ in their seed");
    }
}
