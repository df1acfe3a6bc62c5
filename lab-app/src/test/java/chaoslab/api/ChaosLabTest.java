package chaoslab.api;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chaoslab.app.cli.Python;
import chaoslab.core.internal.masking.ReceiverType;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChaosLabTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        NoiseCheck    | javafx         | Correlation at 50 mV: 0.8[123]\\d* .emulated.
        ErrorRates    | javafx         | 50 mV: [\\d.]+e-02 .*200 mV: [\\d.]+e-03 .*emulated.
        CaptureStates | javafx;lab-app | capture.csv: \\d+ samples .*DS1054Z .emulated.
        FileExponents | javafx;lab-app | hyperchaotic .emulated.\\s0.9[5-9].*\\s0.[67].*
        """)
    @Tag("slow")
    void anExampleRunsWithNoArgumentsAndOnlyTheModulesThatItNeeds(String name, String without, String output)
            throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> Stream.of(without.split(";", -1)).noneMatch(entry::contains))
                .collect(joining(File.pathSeparator));
        Path source = Path.of("../docs/examples", name + ".java").toAbsolutePath();
        assertThat(Files.readString(source)).doesNotContain(".internal.", "chaoslab.app");
        assertThat(Python.output(List.of(
                        "env",
                        "-C",
                        folder.toString(),
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        classPath,
                        source.toString())))
                .matches("(?s)" + output);
    }

    @Test
    void aTypedSweepGivesTheCommandsFigures() {
        ChaosLab bench = ChaosLab.emulated().withRuns(folder);
        SyncResult typed = bench.run(SyncSweep.noise(0, 0.02).clocks(2000).direct());
        assertThat(typed.points().get(1).correlation().value())
                .isEqualTo(bench.run("sync", Map.of("noise", "0,20mV", "clocks", "2000", "direct", "true"))
                        .number("/points/1/correlation"));
        assertThat(Stream.of(BerSweep.Receiver.values()).map(Enum::name))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(ReceiverType.values()).map(Enum::name).toList());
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
