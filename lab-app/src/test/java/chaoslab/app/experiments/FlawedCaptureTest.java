package chaoslab.app.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each flaw gives the sound record's result with a notice that names it, or no result. */
@Tag("slow")
class FlawedCaptureTest {
    /** They sum to ln 8, less what the holds keep. */
    private static final double[] EXPONENTS = {0.975, 0.701, 0.400};

    private static final String[] STATES = {"x", "y", "z"};

    @TempDir
    Path folder;

    private final ScopeFile capture = new ScopeFile(2500, 0);

    @Test
    void aCleanCaptureRaisesNoAlarm() throws IOException {
        capture.write(folder.resolve("f.csv"), "x", "y", "z", "zr");
        JsonNode result = run("characterize").json();
        assertThat(result.get("notices")).isEmpty();
        assertThat(Cli.numbers(result.at("/lyapunov/exponents"))).containsExactly(EXPONENTS, within(0.03));
        assertThat(result.at("/identify/fold").asText()).isEqualTo("periodic");
        assertThat(result.at("/identify/parameters").has("swing_v")).isFalse();
        assertThat(result.at("/sync/reliable").asBoolean()).isTrue();
        assertThat(result.get("ber").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "1000,1500,NaN,2.5,stalls from 1.98",
        "2300,2500,NaN,2.5,stalls",
        "0,400,0.3,2.5,stalls",
        "700,706,NaN,2.5,stalls",
        "1500,2500,4.1,5,latched up",
        "2300,2500,4.1,2.5,is clipped"
    })
    void aBrokenStretchIsCutOut(int from, int to, double level, double range, String notice) throws IOException {
        capture.stateRange = range;
        capture.stuck(from, to, level, STATES).write(folder.resolve("f.csv"), STATES);
        JsonNode result = run("lyapunov").json();
        assertThat(result.get("notices").toString()).contains(notice, "as a gap");
        assertThat(result.get("points").asInt()).isCloseTo(2500 - (to - from), within(20));
        assertThat(Cli.numbers(result.get("exponents"))).containsExactly(EXPONENTS, within(0.04));
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 10.5, 1})
    void aPauseOfTheClockInventsNoRows(double periods) throws IOException {
        for (int n = 1200; n < 2500; n++) capture.edges[n] += periods * ScopeFile.PERIOD;
        capture.write(folder.resolve("f.csv"), STATES);
        JsonNode result = run("extract --out @/rows.csv").json();
        assertThat(result.get("samples").asInt()).isBetween(2495, 2500);
        assertThat(result.get("segments").asInt()).isEqualTo(2);
        assertThat(result.get("clock_hz").asDouble()).isCloseTo(5e5, within(50.0));
        assertThat(result.get("notices").toString()).contains("clock pauses");
    }

    @Test
    void whatTouchesTheWholeRecordIsNotReliable() throws IOException {
        capture.stateRange = 1.7;
        assertNotReliable("clipped");
        capture.stateRange = 2.5;
        capture.probe = volts -> {
            for (int i = 1; i < volts.length; i++) volts[i] += 0.8 * (volts[i - 1] - volts[i]);
            return volts;
        };
        assertNotReliable("unsettled");
        capture.probe = volts -> volts;
        capture.stateRange = 5;
        capture.stuck(200, 2500, -4, STATES);
        assertNotReliable("latched");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x=1*y y=1*x z     | swapped
            x=1*y y=1*z z=1*x | swapped
            x y z=-1*z        | z is inverted
            x=10*x y z        | x is scaled by 10
            x y=0.5*y z       | y is scaled by 0.5
            """)
    void aWiringFaultIsNamedAndUndone(String columns, String notice) throws IOException {
        capture.write(folder.resolve("f.csv"), columns.split(" "));
        JsonNode result = run("identify").json();
        assertThat(result.get("notices").toString()).contains(notice);
        assertThat(result.at("/parameters/a/value").asDouble()).isCloseTo(-4.0 / 3, within(2e-3));
        assertThat(result.at("/parameters/b/value").asDouble()).isCloseTo(1, within(2e-3));
    }

    @Test
    void theTimingSurvivesDriftAndIsLeftOutWhenTheSamplesAreFew() throws IOException {
        Arrays.setAll(capture.edges, n -> n * ScopeFile.PERIOD * (1 + 4e-6 * n));
        capture.write(folder.resolve("f.csv"), STATES);
        JsonNode drifting = run("identify").json().get("parameters");
        assertThat(drifting.at("/tau_s/value").asDouble()).isCloseTo(123.2e-9, within(2e-9));
        assertThat(drifting.at("/dead_time_s/value").asDouble()).isCloseTo(92e-9, within(5e-9));

        capture.samplesPerClock = 4;
        capture.write(folder.resolve("f.csv"), STATES);
        JsonNode coarse = run("identify").json().get("parameters");
        assertThat(coarse.has("tau_s")).isFalse();
        assertThat(coarse.at("/c/value").asDouble()).isCloseTo(1.0 / 3, within(2e-3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sync | z zr=-1*zr          | inverted
            sync | z zr=10*zr          | zr is scaled by
            sync | z zr=1*z            | same signal
            ber  | w wr=-1*wr data     | inverted
            ber  | w wr data=-1*data   | inverted
            ber  | w wr=1*w data       | same signal
            """)
    void aLinkWithAWrongProbeFails(String command, String columns, String cause) throws IOException {
        new ScopeFile(6000, command.equals("ber") ? 50 : 0).write(folder.resolve("f.csv"), columns.split(" "));
        Cli result = run(command);
        assertThat(result.status()).isNotZero();
        assertThat(result.out()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"sync,0", "ber,0", "sync,4000", "ber,4000"})
    void aLinkThatLatchesFails(String command, int from) throws IOException {
        ScopeFile link = new ScopeFile(6000, 50).stuck(from, 6000, 4, "z", "zr", "w", "wr");
        link.stateRange = 5;
        link.probe = volts -> IntStream.range(0, volts.length)
                .mapToDouble(i -> volts[i] + 0.03 * Math.sin(i * 5e-5))
                .toArray();
        link.write(folder.resolve("f.csv"), "z", "zr", "w", "wr", "data");
        Cli result = run(command);
        assertThat(result.status()).isNotZero();
        assertThat(result.out()).contains("latched up");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --no-probe"})
    void theSequenceReceiverAllowsForEdgesInsideAClock(String options) throws IOException {
        new ScopeFile(16_000, 500.0 / 124).write(folder.resolve("f.csv"), "w", "data");
        JsonNode point =
                run("ber --receiver sequence --rate 124kbps" + options).json().at("/points/0");
        assertThat(point.get("bits").asInt()).isGreaterThan(1900);
        assertThat(point.get("errors").asInt()).isLessThan(2);
    }

    private void assertNotReliable(String verdict) throws IOException {
        capture.write(folder.resolve("f.csv"), STATES);
        JsonNode result = run("lyapunov").json();
        assertThat(result.get("reliable").asBoolean()).isFalse();
        assertThat(result.get("verdict").asText()).isEqualTo(verdict);
        assertThat(run("identify").status()).isEqualTo(2);
    }

    private Cli run(String command) {
        return Cli.run(folder, command + " @/f.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"10kbps", "25kbps", "100kbps"})
    void dataThatIsSlowerByAWholeFactorIsNotCountedSeveralTimes(String said) throws IOException {
        new ScopeFile(16_000, 100).write(folder.resolve("f.csv"), "w", "wr", "data");
        Cli result = run("ber --rate " + said);
        assertThat(result.status()).isEqualTo(4);
        assertThat(result.anyJson().get("reason").asText()).contains("shows 5 kbps");
    }

    @Test
    void aSquareWaveOfDataMayBeAnotherPattern() throws IOException {
        Cli.run(folder, "capture --signals clk,w,wr,data --pattern 0011 --clocks 5000 --out @/f.csv")
                .json();
        assertThat(run("ber").json().get("notices")).isEmpty();
        Files.delete(folder.resolve("f.csv.chaoslab.json"));
        assertThat(run("ber").anyJson().get("reason").asText()).contains("shows 5 kbps");
        assertThat(run("ber --pattern 0011").json().get("reliable").asBoolean()).isTrue();
    }
}
