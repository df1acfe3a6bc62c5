package chaoslab.app.experiments.waveforms;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.Python;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmulationMarkTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "capture --clocks 300, csv",
        "capture --clocks 300, npy",
        "capture --clocks 300, npz",
        "orbit --steps 300, csv",
        "orbit --steps 300, npy",
        "extract --clocks 300, npz",
        "extract --clocks 300, csv"
    })
    void theMarkGoesFromFileToAnalysisToFile(String command, String ending) {
        Cli.run(folder, command + " --out @/first." + ending).json();
        assertThat(Cli.run(folder, "inspect @/first." + ending)
                        .json()
                        .get("format")
                        .asText()
                        .equals("NumPy"))
                .isEqualTo(ending.startsWith("np"));
        Cli.run(folder, "export @/first." + ending + " --out @/second.csv").json();
        assertThat(Cli.run(folder, "spectrum @/second.csv")
                        .json()
                        .get("emulated")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aMarkDoesNotPassToAnotherFileOfTheSameName() throws IOException {
        Cli.run(folder, "orbit --steps 50 --out @/w.csv").json();
        Files.writeString(
                folder.resolve("w.csv"),
                Files.readString(folder.resolve("w.csv")).replace('1', '2'));
        assertThat(Cli.run(folder, "inspect @/w.csv").json().get("emulated").asBoolean())
                .isFalse();
    }

    @Test
    void numpyAndH5pyReadWhatTheNameSays() throws Exception {
        for (String ending : List.of("npy", "npz", "h5"))
            Cli.run(folder, "capture --clocks 50 --out @/w." + ending).json();
        assertThat(
                        Python.run(
                                "h5py",
                                "import numpy, h5py, os; os.chdir('" + folder
                                        + "'); z = numpy.load('w.npz'); h = h5py.File('w.h5'); print(z['emulated'][0], h.attrs['emulated'], (z['x'] == numpy.load('w.npy')['x']).all(), (z['x'] == h['segment000/x'][:]).all())"))
                .contains("True 1 True True");
        assertThat(Cli.run(folder, "capture --out @/w.mat").err()).contains("does not write the format");
    }

    @Test
    void theEquationsAreNeverARealBoard() {
        assertThat(Cli.run(folder, "lyapunov --method exact --set scope.address=TCPIP0::192.0.2.1::5025::SOCKET")
                        .json()
                        .get("emulated")
                        .asBoolean())
                .isTrue();
    }
}
