package chaoslab.app.experiments.waveforms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Await;
import chaoslab.app.cli.Cli;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class CaptureWaveformTest {
    @TempDir
    Path folder;

    @Test
    void theSamplesAreIdenticalInProcessAndOverEveryLink() throws Exception {
        Cli.run(folder, "capture --clocks 2000 --seed 3 --out @/direct.csv").json();
        assertThat(folder.resolve("direct.csv")).content().startsWith("time,clk,x,y,z\n");
        for (String link : OS.WINDOWS.isCurrentOs() ? List.of("", "--vxi11") : List.of("", "--vxi11", "--serial")) {
            Path bench = folder.resolve("bench" + link + ".toml");
            Process emulator = Cli.start(folder, "emulate --seed 99 " + link + " --write-bench " + bench);
            try {
                Await.until(emulator, "the bench file", () -> Files.exists(bench));
                Cli.run(folder, "capture --clocks 2000 --seed 3 --out @/served.csv --bench " + bench)
                        .json();
                assertThat(folder.resolve("served.csv")).hasSameBinaryContentAs(folder.resolve("direct.csv"));
            } finally {
                emulator.destroy();
            }
        }
    }

    @Test
    void statesBeyondTheUsualRangeAreNotClipped() throws IOException {
        Cli.run(
                        folder,
                        "capture --clocks 2000 --set emulator.drive.vp=1.8 --set emulator.drive.vn=-1.8 --out @/wide.csv")
                .json();
        assertThat(rows("wide.csv").stream().mapToDouble(row -> row[2]).max().orElseThrow())
                .isCloseTo(3.6, within(0.1));
    }

    @Test
    void anOrbitObeysTheEquations() throws IOException {
        Cli.run(folder, "orbit --steps 500 --set emulator.boards=ideal --set emulator.both.beta=0.3 --out @/orbit.csv")
                .json();
        List<double[]> states = rows("orbit.csv");
        HyperchaoticMap map = new HyperchaoticMap(MapParameters.IDEAL.with(Parameter.BETA, 0.3), 1);
        assertThat(states).hasSize(500);
        for (int n = 1; n < states.size(); n++) {
            map.step(states.get(n - 1), states.get(n - 1)[2]);
            assertThat(states.get(n)).containsExactly(states.get(n - 1), within(1e-5));
        }
    }

    private List<double[]> rows(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file)).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /** The model's correlation at 50 mV is 0.824. */
    @Test
    void aCaptureOfBothBoardsServesSync() {
        Cli.run(folder, "capture --signals clk,z,zr --noise 50mV --clocks 5000 --out @/pair.csv")
                .json();
        assertThat(folder.resolve("pair.csv")).content().startsWith("time,clk,z,zr\n");
        assertThat(Cli.run(folder, "sync @/pair.csv")
                        .json()
                        .at("/points/0/correlation")
                        .asDouble())
                .isCloseTo(0.824, within(0.025));
    }

    /** 20,000 clocks hold 400 bits, and half of them train the receiver. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"clk,w,wr,data | ''", "w,wr | --no-probe"})
    void aCaptureOfTheLineServesBer(String signals, String options) {
        Cli.run(folder, "capture --signals " + signals + " --out @/line.npz").json();
        JsonNode point = Cli.run(folder, "ber @/line.npz " + options).json().at("/points/0");
        assertThat(point.get("amplitude_v").asDouble()).isCloseTo(0.2, within(0.01));
        assertThat(point.get("bits").asInt()).isBetween(190, 200);
        assertThat(point.get("errors").asInt()).isLessThan(3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"clk | only the clock", "clk,x,y,z,zr | 4 channels", "z --board response | --board", "z,zz | zr"})
    void signalsThatCannotBeCapturedAreRefused(String signals, String words) {
        Cli run = Cli.run(folder, "capture --out @/no.csv --signals " + signals);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words);
        assertThat(folder.resolve("no.csv")).doesNotExist();
    }
}
