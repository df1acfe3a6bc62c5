package chaoslab.app.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.core.Estimate;
import chaoslab.core.analysis.ClockRecovery;
import chaoslab.core.analysis.Lyapunov;
import chaoslab.core.analysis.LyapunovEstimate;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.SampleSet;
import chaoslab.instruments.WaveformFiles;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public API inspects the channels that are selected, as a command does. */
@Tag("slow")
class ApiInspectionTest {
    private static final int CLOCKS = 1500;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"xr=0*x, 0, 0", "XR=0*x, 0, 0", "zr, 500, 900"})
    void aFlawOfAnotherChannelDoesNotCount(String other, int from, int to) throws IOException {
        ScopeFile capture = new ScopeFile(CLOCKS, 0);
        if (to > from) capture.stuck(from, to, Double.NaN, other);
        capture.write(folder.resolve("four.csv"), "x", "y", "z", other);
        SampleSet all = ClockRecovery.extract(WaveformFiles.read(folder.resolve("four.csv")));
        assertThat(all.flaws()).extracting(Flaw::kind).contains(Flaw.Kind.STALLED);
        SampleSet states = all.select("x", "y", "z");
        LyapunovEstimate found = Lyapunov.robust().estimate(states);
        JsonNode command = Cli.run(folder, "lyapunov @/four.csv").json();
        assertThat(found.verdict()).isEqualTo(command.get("verdict").asText()).isEqualTo("hyperchaotic");
        assertThat(found.exponents().stream().mapToDouble(Estimate::value).toArray())
                .containsExactly(Cli.numbers(command.get("exponents")));
        assertThat(states.count()).isEqualTo(command.get("points").asInt());
        assertThat(states.flaws()).isEmpty();
    }

    @Test
    void twoProbesOnOneSignalAreJudgedAlike() throws IOException {
        new ScopeFile(CLOCKS, 0).write(folder.resolve("twice.csv"), "z", "zr=1*z");
        SampleSet pair = ClockRecovery.extract(WaveformFiles.read(folder.resolve("twice.csv")), "clk");
        assertThat(pair.invalidatedBy().orElseThrow().problem())
                .isEqualTo(Cli.run(folder, "sync @/twice.csv")
                        .anyJson()
                        .get("reason")
                        .asText());
        assertThat(pair.select("zr").flaws()).isEmpty();
    }
}
