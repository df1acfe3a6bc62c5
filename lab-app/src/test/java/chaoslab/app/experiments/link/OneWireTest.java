package chaoslab.app.experiments.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys and cables that no one has stated, read from w alone. The files come from {@link ModelLink}. */
@Tag("slow")
class OneWireTest {
    private static final String ONE_PROBE = " --set scope.ch1.signal=w";
    private static final ModelLink.Key FAR = new ModelLink.Key(-0.9, 1.3, 0.2, -1, 0.3, 1);

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final ModelLink link = new ModelLink();

    @Test
    void kalmanReadsOneBitAClockThroughACable() throws IOException {
        link.leak = 1 - Math.exp(-2 * Math.PI * 1000 / ModelLink.CLOCK_HZ);
        link.echo = 0.1;
        link.gain = 0.8;
        link.noise = 0.003 / link.gain;
        write(1, 60_000);
        JsonNode point = Cli.run(folder, "ber @/link.csv --rate 500kbps --receiver kalman --amplitude 200mV")
                .json()
                .at("/points/0");
        assertThat(point.get("errors").asInt()).isZero();
        assertThat(point.at("/line/gain").asDouble()).isCloseTo(0.8, within(0.003));
        assertThat(point.at("/line/highpass_hz").asDouble()).isCloseTo(1000, withinPercentage(2));
        assertThat(point.at("/line/bandwidth_hz").asDouble())
                .isCloseTo(-Math.log(0.1) * ModelLink.CLOCK_HZ / (2 * Math.PI), withinPercentage(1));
    }

    @Test
    void sequenceFindsADistantKeyAndSaysWhereFrom() throws IOException {
        link.key = FAR;
        link.gain = 1.6;
        link.offset = -0.4;
        write(10, 1200);
        JsonNode point = Cli.run(folder, "ber @/link.csv --rate 50kbps --receiver sequence")
                .json()
                .at("/points/0");
        assertThat(point.get("errors").asInt()).isZero();
        assertThat(point.get("key_source").asText()).isEqualTo("line");
        assertThat(point.at("/parameters/b").asDouble()).isCloseTo(1.3, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theEavesdropperWritesTheBitsThatWereSent(boolean loop) throws IOException {
        link.loop = loop;
        write(13.7, 400);
        JsonNode result =
                Cli.run(folder, "eavesdrop @/link.csv --out @/bits.txt").json();
        String sent = IntStream.range(0, link.bits.length)
                .mapToObj(bit -> link.bits[bit] ? "1" : "0")
                .collect(Collectors.joining());
        assertThat(Files.readString(folder.resolve("bits.txt")).strip())
                .hasSizeGreaterThan(385)
                .isSubstringOf(sent);
        assertThat(result.get("rate_bps").asDouble()).isCloseTo(ModelLink.CLOCK_HZ / 13.7, withinPercentage(0.1));
        assertThat(result.get("mixing").asText()).isEqualTo(loop ? "loop" : "output");
        assertThat(result.at("/parameters/a/value").asDouble()).isCloseTo(-4.0 / 3, within(0.003));
    }

    @Test
    void theEavesdropperFindsNoKeyInNoise() throws IOException {
        Files.write(
                folder.resolve("noise.csv"),
                random.doubles(3000).mapToObj(Double::toString).toList());
        Cli result = Cli.run(folder, "eavesdrop @/noise.csv --out @/bits.txt");
        assertThat(result.status()).isEqualTo(4);
        assertThat(result.anyJson().get("reason").asText()).contains("no key was found");
        assertThat(folder.resolve("bits.txt")).doesNotExist();
    }

    @Test
    void oneProbeOnTheBenchCarriesAFile() throws IOException {
        Files.writeString(folder.resolve("note"), "Masking is not encryption.");
        JsonNode result = Cli.run(folder, "send @/note --out @/copy --receiver kalman --rate 250kbps" + ONE_PROBE)
                .json();
        assertThat(folder.resolve("copy")).hasSameBinaryContentAs(folder.resolve("note"));
        assertThat(result.get("key_source").asText()).isEqualTo("board");
    }

    @Test
    void aProbeAtTheDriveIsMatchedToALongLine() {
        JsonNode result = Cli.run(
                        folder,
                        "ber --direct --bits 5000 --rate 500kbps --receiver kalman --set emulator.line.delay=6us")
                .json();
        assertThat(result.at("/points/0/errors").asInt()).isZero();
    }

    @Test
    void aTwoChannelScopeGivesTheExponentsAndTheGains() {
        String scope = " --clocks 5000 --set emulator.scope=DS1202Z-E";
        assertThat(Cli.numbers(Cli.run(folder, "lyapunov --method model" + scope)
                        .json()
                        .get("exponents")))
                .containsExactly(new double[] {0.975, 0.701, 0.400}, within(0.01));
        JsonNode found =
                Cli.run(folder, "identify --set emulator.drive.c=0.3" + scope).json();
        assertThat(found.at("/parameters/c/value").asDouble()).isCloseTo(0.3, within(0.003));
    }

    private void write(double clocksPerBit, int bits) throws IOException {
        link.clocksPerBit = clocksPerBit;
        link.bits = ModelLink.prbs(15, bits, random);
        link.write(folder.resolve("link.csv"), false, random);
    }
}
