package chaoslab.api;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chaoslab.app.cli.Python;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChaosLabTest {
    @TempDir
    Path folder;

    @Test
    void theExampleCompilesAndRunsWithoutJavaFx() throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains("javafx"))
                .collect(joining(File.pathSeparator));
        assertThat(Python.output(List.of(
                        "env",
                        "-C",
                        folder.toString(),
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        classPath,
                        Path.of("../docs/examples/NoiseCheck.java")
                                .toAbsolutePath()
                                .toString())))
                .matches("Correlation at 50 mV: 0\\.8[123]\\d* \\(emulated\\)");
    }

    @Test
    void settingsReachTheBenchAndMistakesAreExplained() {
        ChaosLab bench = ChaosLab.emulated().withRuns(folder).with("emulator.boards", "ideal");
        assertThat(bench.run("sync", Map.of("direct", "true")).number("/points/0/deviation"))
                .isZero();
        assertThatThrownBy(() -> bench.run("sync", Map.of("nois", "1")))
                .isInstanceOfSatisfying(
                        ChaosLabException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(2))
                .hasMessageContaining("Did you mean noise?");
    }
}
