package chaoslab.app.experiments.waveforms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import chaoslab.app.report.plot.Series;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.files.reading.TimeAxis;
import chaoslab.instruments.internal.files.reading.WaveformFile;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectTest {
    @TempDir
    Path folder;

    @Test
    void aSpikeOfOneSampleIsDrawn() {
        double[] volts = new double[100_000];
        volts[75_001] = 7;
        TimeAxis time = new TimeAxis(1e-3, List.of(new TimeAxis.Stretch(0, volts.length, 0)), Optional.empty());
        Series whole = TraceSection.of(List.of(new WaveformFile.Channel("a", "V", Trace.of(volts), time)))
                .plots()
                .get(0)
                .series()
                .get(0);
        assertThat(IntStream.range(0, whole.y().length)
                        .filter(i -> whole.y()[i] == 7)
                        .mapToDouble(i -> whole.x()[i])
                        .toArray())
                .containsExactly(new double[] {75}, within(0.25));
    }

    @Test
    void theReportDrawsEachChannelUnderItsOwnName() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "time,<b>,y\n0,1,2\n1,2,\n2,3,1\n");
        assertThat(Path.of(
                        Cli.run(folder, "inspect @/a.csv").json().get("report").asText()))
                .content(UTF_8)
                .contains("<title>&lt;b&gt;</title>", "<title>y</title>", "1 missing")
                .doesNotContain("<b>");
    }

    @Test
    void itNeedsNoPlaceForAReport() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "time,x\n0,1\n1,2\n2,3\n");
        Files.writeString(folder.resolve("runs"), "a file where the folder should be");
        JsonNode result = Cli.run(folder, "inspect @/a.csv").json();
        assertThat(result.at("/channels/0/mean").asDouble()).isEqualTo(2);
        assertThat(result.get("notices").toString()).contains("No report");
    }

    @Test
    void twoColumnsThatAreNamedForOneSignalAreBothKept() throws IOException {
        Files.writeString(folder.resolve("two.csv"), "V(x),x\n3,1\n2,5\n4,2\n");
        Cli.run(folder, "export @/two.csv --out @/copy.csv").json();
        assertThat(folder.resolve("copy.csv")).content().contains("V(x),x");
    }
}
