package chaoslab.app.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.Python;
import chaoslab.app.cli.ServedBench;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected values are those of an independent double-precision model. */
class CharacterizeTest {
    @TempDir
    Path folder;

    @Test
    void aSmallRunGivesTheModelsFiguresRoughly() {
        JsonNode result = Cli.run(folder, "characterize --clocks 2000 --noise 0,50mV --bits 500")
                .json();
        assertThat(Cli.numbers(result.at("/lyapunov/exponents")))
                .containsExactly(new double[] {0.975, 0.701, 0.400}, within(0.06));
        assertThat(result.at("/sync/points/0/correlation").asDouble()).isCloseTo(0.995, within(0.003));
        assertThat(result.at("/sync/points/1/deviation").asDouble()).isCloseTo(0.526, withinPercentage(15));
        assertThat(result.at("/ber/points/0/bits").asLong()).isEqualTo(500);
        assertThat(2.7e-4).isLessThan(result.at("/ber/points/0/ber_high").asDouble());
        assertThat(Path.of(result.path("run").asText(), "report.html"))
                .content()
                .contains("Emulated", "<svg");
    }

    @Test
    @Tag("slow")
    void theBuiltInBenchGivesTheModelsFigures() throws Exception {
        JsonNode result = Cli.run(folder, "characterize").json();
        assertThat(result.path("emulated").asBoolean()).isTrue();
        assertThat(Cli.numbers(result.at("/lyapunov/exponents")))
                .containsExactly(new double[] {0.975, 0.701, 0.400}, within(0.02));
        assertThat(result.at("/sync/points/0/correlation").asDouble()).isCloseTo(0.995, within(0.001));
        assertThat(result.at("/sync/points/5/deviation").asDouble()).isCloseTo(0.526, withinPercentage(5));
        assertThat(result.at("/sync/points/5/noise_measured_v").asDouble()).isCloseTo(0.05, withinPercentage(3));
        assertThat(result.at("/sync/fit/b").asDouble()).isCloseTo(10.5, withinPercentage(5));
        JsonNode ber = result.at("/ber/points/0");
        assertThat(ber.path("bits").asLong()).isEqualTo(100_000);
        assertThat(2.7e-4)
                .isBetween(ber.path("ber_low").asDouble(), ber.path("ber_high").asDouble());

        Path run = Path.of(result.path("run").asText());
        assertThat(run.resolve("report.html"))
                .content()
                .contains("Emulated", "<svg")
                .doesNotContain("NaN", "http", "src=");
        assertThat(run.resolve("sync.csv")).content().hasLineCount(12);
        assertThat(run.resolve("run.json")).content().contains("\"format_version\": 1", "DS1054Z", ":CHAN2:SCAL?");
        String peak = Python.run("numpy", """
                import numpy, sys
                capture = numpy.load(sys.argv[1])
                print((capture['x'] * capture['x_scale'][0] + capture['x_scale'][1]).max())
                """, run.resolve("captures/point000-block000.npz"));
        assertThat(Double.parseDouble(peak)).isCloseTo(1.99, within(0.04));
    }

    @Test
    @Tag("slow")
    void oneSeedGivesOneResultOverASerialLinkToo() throws IOException {
        String job = "characterize --clocks 1000 --noise 0,50mV --bits 500 --rate 100kbps --seed 7";
        JsonNode builtIn = Cli.run(folder, job).json();
        try (ServedBench served = new ServedBench(VirtualBenchConfig.PAPER, true, folder.resolve("bench.toml"))) {
            JsonNode serial = Cli.run(folder, job + " --bench @/bench.toml").json();
            for (String part : List.of("emulated", "lyapunov", "sync", "ber"))
                assertThat(serial.get(part)).isEqualTo(builtIn.get(part));
            assertThat(served.bench.safe()).isTrue();
        }
        assertThat(Cli.run(folder, job + "7").json().get("sync")).isNotEqualTo(builtIn.get("sync"));
    }

    @Test
    void aLatchedBoardIsRecognisedAndNotMeasured() {
        Cli result = Cli.run(folder, "characterize --set emulator.drive.fold=single-turn");
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err()).contains("latched up");
    }
}
