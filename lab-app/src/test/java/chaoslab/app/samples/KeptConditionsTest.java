package chaoslab.app.samples;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.Python;
import chaoslab.app.store.StoredRun;
import chaoslab.instruments.internal.files.Sidecar;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class KeptConditionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"csv", "npy", "npz", "h5"})
    void anAnalysisUsesThemThroughExportAndExtractUnlessToldOtherwise(String ending) {
        Cli.run(
                        folder,
                        "capture --clocks 2000 --signals clk,w,wr --rate 25kbps --noise 2mV --amplitude 300mV --pattern prbs7 --mixing loop --set clock.frequency=400kHz --out @/a."
                                + ending)
                .json();
        Cli.run(folder, "export @/a." + ending + " --out @/b." + ending).json();
        Cli.run(folder, "extract @/b." + ending + " --out @/c." + ending).json();
        for (String name : List.of("a.", "c.")) {
            JsonNode result =
                    Cli.run(folder, "ber --receiver linear @/" + name + ending).json();
            assertThat(Stream.of("rate_bps", "noise_v", "mixing", "pattern", "points/0/amplitude_v", "emulated")
                            .map(key -> result.at("/" + key).asText()))
                    .containsExactly("25000.0", "0.002", "loop", "prbs7", "0.3", "true");
            assertThat(result.at("/points/0/ber").asDouble()).isLessThan(0.05);
        }
        Cli told = Cli.run(folder, "ber --receiver linear --noise 0 @/a." + ending);
        assertThat(told.json().get("noise_v").asDouble()).isZero();
        assertThat(told.err()).contains("captured with noise 2 mV");
    }

    @Test
    void aRunsOwnCaptureKeepsThemToo() {
        String run = Cli.run(folder, "sync --noise 30mV --gamma -1.2 --clocks 300")
                .json()
                .get("run")
                .asText();
        JsonNode point = Cli.run(folder, "sync " + run + "/captures/point000-block000.npz")
                .json()
                .at("/points/0");
        assertThat(List.of(point.get("noise_v").asDouble(), point.get("gamma").asDouble()))
                .containsExactly(0.03, -1.2);
    }

    @Test
    void elevenFilesAreNotTakenForTheElevenDefaultLevels() throws IOException {
        Cli.run(folder, "capture --clocks 200 --signals clk,z,zr --out @/pair.csv")
                .json();
        StringBuilder files = new StringBuilder();
        for (int i = 0; i < 11; i++)
            files.append(' ').append(Files.copy(folder.resolve("pair.csv"), folder.resolve(i + ".csv")));
        JsonNode sync = Cli.run(folder, "characterize" + files).json().get("sync");
        assertThat(sync.findValuesAsText("noise_v")).hasSize(11).containsOnly("0.0");
        assertThat(sync.get("fit").isNull()).isTrue();
        assertThat(Cli.run(folder, "characterize --noise 0:10mV:100mV" + files)
                        .json()
                        .at("/sync/points/10/noise_v")
                        .asDouble())
                .isEqualTo(0.1);
        Cli.run(folder, "capture --clocks 200 --signals clk,z,zr --noise 20mV --out @/noisy.csv")
                .json();
        assertThat(Cli.run(folder, "characterize @/0.csv @/noisy.csv").json().findValuesAsText("noise_v"))
                .containsExactly("null", "0.02");
    }

    @Test
    void dataThatWasPlayingIsNamedByItsProbeOrByTheConditions() throws IOException {
        String run = Cli.run(folder, "capture --clocks 1500 --signals clk,z,zr,data --out @/probed.csv")
                .json()
                .get("run")
                .asText();
        Files.delete(folder.resolve("probed.csv.chaoslab.json"));
        Cli.run(folder, "capture --clocks 1500 --signals clk,z,zr --amplitude 200mV --out @/kept.npz")
                .json();
        for (String command : List.of(
                "sync @/probed.csv",
                "sync @/probed.csv --channels z,zr",
                "sync @/kept.npz",
                "characterize @/kept.npz")) {
            Cli cli = Cli.run(folder, command);
            assertThat(cli.status()).isEqualTo(4);
            assertThat(cli.anyJson().findValue("reason").asText()).contains("data was playing");
        }
        assertThat(Cli.run(folder, "sync " + run).err()).contains("data was playing");
        assertThat(Cli.run(folder, "spectrum @/kept.npz").err()).contains("Data was playing");
        assertThat(Cli.run(folder, "spectrum @/kept.npz --channels z").err()).isEmpty();
    }

    @Test
    void theMarkSurvivesALinkEitherWay() throws IOException {
        Files.createDirectory(folder.resolve("other"));
        Cli.run(folder, "orbit --steps 50 --out @/w.csv").json();
        Files.createSymbolicLink(folder.resolve("other/link.csv"), folder.resolve("w.csv"));
        assertThat(Cli.run(folder, "inspect @/other/link.csv")
                        .json()
                        .get("emulated")
                        .asBoolean())
                .isTrue();
        Cli.run(folder, "orbit --steps 60 --out @/other/link.csv").json();
        assertThat(Cli.run(folder, "inspect @/w.csv").json().get("emulated").asBoolean())
                .isTrue();
    }

    @Test
    void theMarkSurvivesAResumeThatMeasuresNothing() throws IOException {
        Cli.run(folder, "capture --clocks 200 --signals clk,z,zr --out @/pair.npz")
                .json();
        Files.writeString(folder.resolve("plan.toml"), "[[step]]\ncommand='sync'\nfile='pair.npz'\n");
        Path run = Path.of(Cli.run(folder, "run @/plan.toml").json().get("run").asText());
        Files.delete(run.resolve("step01-sync.csv.chaoslab.json"));
        assertThat(Cli.run(folder, "resume " + run).json().get("emulated").asBoolean())
                .isTrue();
        assertThat(Sidecar.read(run.resolve("step01-sync.csv"), Assertions::fail)
                        .emulated())
                .isTrue();
        assertThat(StoredRun.open(run).record().get("inputs")).hasSize(1);
    }

    @Test
    void anAnalysisRecordsTheChecksumOfItsFile() throws Exception {
        Cli.run(folder, "orbit --steps 300 --out @/w.csv").json();
        JsonNode inputs = StoredRun.open(Path.of(
                        Cli.run(folder, "spectrum @/w.csv").json().get("run").asText()))
                .record()
                .get("inputs");
        assertThat(inputs.findValuesAsText("path"))
                .containsExactly(folder.resolve("w.csv").toString());
        assertThat(inputs.at("/0/sha256").asText())
                .isEqualTo(Python.run(
                        "hashlib",
                        "import hashlib, sys; print(hashlib.sha256(open(sys.argv[1], 'rb').read()).hexdigest())",
                        folder.resolve("w.csv")));
    }

    @Test
    void numpyAndH5pyReadThem() throws Exception {
        for (String ending : List.of("npz", "h5"))
            Cli.run(folder, "capture --clocks 50 --noise 20mV --out @/w." + ending)
                    .json();
        assertThat(Python.run("h5py", """
                import h5py, json, numpy, sys
                print(json.loads(numpy.load(sys.argv[1] + '/w.npz')['conditions'][0])['noise_v'], h5py.File(sys.argv[1] + '/w.h5').attrs['clock_hz'])
                """, folder)).isEqualTo("0.02 500000.0");
    }
}
