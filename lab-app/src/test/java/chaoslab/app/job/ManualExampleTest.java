package chaoslab.app.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.config.BenchSettings;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualExampleTest {
    /** A state spans twice the distance between the references, which is 1.982 V on the paper's drive. */
    @Test
    void theExperimentInTheArchitecturePageCompilesAndMeasures(@TempDir Path folder) throws Exception {
        String source = Files.readString(Path.of("../docs/architecture.md"))
                .split("```java", -1)[1]
                .split("```", -1)[0];
        Path file = Files.writeString(folder.resolve("Swing.java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                file.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            TaskRequest request =
                    new CommandDeclaration<>(loader.loadClass("Swing").asSubclass(Task.class)).request(Map.of());
            JobResult result = JobRunner.run(
                    new Job(request, BenchSettings.NONE, OptionalLong.empty(), folder), new SilentInterface());
            assertThat(result.json().path("swing_v").asDouble())
                    .as("%s", result.failure())
                    .isCloseTo(2 * 1.982, within(0.05));
        }
    }
}
