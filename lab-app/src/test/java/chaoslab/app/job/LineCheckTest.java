package chaoslab.app.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The line as the wiring diagram has it: the noise joins it after the drive. */
@Tag("slow")
class LineCheckTest {
    private static final String CAPTURE = "capture --clocks 2000 --out @/w.npz ";
    private static final String TWO_CHANNELS = " --set emulator.scope=DS1202Z-E";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sync --clocks 500",
                "sync --clocks 500" + TWO_CHANNELS,
                "ber --receiver sequence --rate 100kbps --bits 1000",
                "ber --bits 1000" + TWO_CHANNELS,
                "send pom.xml --out @/copy",
                CAPTURE + "--signals z,zr"
            })
    void noiseThatDoesNotArriveEndsTheJob(String job) {
        Cli refused = Cli.run(folder, job + " --noise 50mV --set emulator.noise.connected=false");
        assertThat(refused.status()).isEqualTo(3);
        assertThat(refused.err()).contains("does not reach the response");
    }

    /** A source of 50 ohm halves its voltage into 50 ohm. At 5 MHz the paper's tau passes atan(1.94) / 1.94 of the power. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            emulator.noise.load=50 | 10
            generator2.ch1.load=50 | 40
            emulator.boards=ideal --set clock.frequency=5MHz --set response.tau=123.2ns | 26.6
            """)
    void noiseAtAnotherLevelEndsTheJob(String setting, double millivolts) {
        Cli refused =
                Cli.run(folder, CAPTURE + "--signals z,zr --noise 20mV --set emulator.scope=DHO924S --set " + setting);
        assertThat(refused.status()).isEqualTo(3);
        assertThat(refused.err()).contains("generator2.ch1.load", "response.tau");
        String measured = refused.err().replaceAll("(?s).*measures (\\S+) mV.*", "$1");
        assertThat(Double.parseDouble(measured)).isCloseTo(millivolts, withinPercentage(5));
    }

    /** An independent model gives ideal boards a deviation of 0.123 at 10 mV, whatever the clock. */
    @ParameterizedTest
    @ValueSource(strings = {"", TWO_CHANNELS})
    void fastBoardsSampleTheSigmaAskedFor(String scope) {
        JsonNode result = Cli.run(folder, "sync --noise 10mV --frequency 5MHz --set emulator.boards=ideal" + scope)
                .json();
        assertThat(result.at("/points/0/deviation").asDouble()).isCloseTo(0.123, withinPercentage(7));
        assertThat(result.at("/points/0/noise_measured_v").asDouble()).isCloseTo(0.01, withinPercentage(7));
        assertThat(result.get("notices")).isEmpty();
        assertThat(Cli.run(folder, "sync " + result.get("run").asText()).json().get("points"))
                .isEqualTo(result.get("points"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --signals z,zr --noise 1mV | not confirmed
            --signals z,zr --noise 20mV --set scope.ch1.signal=clk --set scope.ch2.signal=z --set scope.ch3.signal=zr | not checked
            --signals w --set response.passive=true | read at the drive's output
            """)
    void whatCannotBeCheckedIsSaid(String options, String notice) {
        assertThat(Cli.run(folder, CAPTURE + options).json().get("notices").toString())
                .contains(notice);
    }

    @Test
    void theDrivesMonitorStandsInForANoisyLineOnlyIfTheNoiseEntersByTheDataInput() {
        String job = CAPTURE + "--signals w,z --noise 50mV --set response.passive=true";
        assertThat(Cli.run(folder, job).err()).contains("Put the probe", "on the line w, at the response's input");
        assertThat(Cli.run(folder, job + " --set data.source=generator:2 --set noise.source=generator:2")
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"ber --bits 1000", "sync --clocks 500 --noise 20mV", CAPTURE + "--signals w" + TWO_CHANNELS})
    void aLineThatIsShownLateEndsTheJob(String job) {
        Cli refused = Cli.run(folder, job + " --set emulator.response.late_line=true");
        assertThat(refused.status()).isEqualTo(3);
        assertThat(refused.err()).contains("one clock late", "firmware");
    }

    @Test
    void aLoadForAChannelThatDoesNotExistIsRefused() {
        assertThat(Cli.run(folder, CAPTURE + "--set emulator.generator=33120A --set generator.ch2.load=50")
                        .err())
                .contains("one channel");
    }

    @Test
    void anAssumedTauIsNamedWhereItMatters() throws Exception {
        Process server = Cli.serve(folder, "");
        try {
            Path bench = folder.resolve("bench.toml");
            Files.write(
                    bench,
                    Files.readAllLines(bench).stream()
                            .filter(line -> !line.startsWith("tau"))
                            .toList());
            String job = CAPTURE + "--signals z,zr --noise 20mV --bench @/bench.toml --set clock.frequency=";
            assertThat(Cli.run(folder, job + "500kHz").json().get("notices")).isEmpty();
            assertThat(Cli.run(folder, job + "1.5MHz").json().get("notices").toString())
                    .contains("Give response.tau");
        } finally {
            server.destroyForcibly();
        }
    }

    @Test
    void oneTerminatedCableLeavesTheOtherChannelAlone() {
        String job = "capture --clocks 200 --out @/w.npz --signals z,data --set emulator.data.load=50 --set ";
        assertThat(Cli.run(folder, job + "generator.ch2.load=50").json().get("notices"))
                .isEmpty();
        JsonNode channels = Cli.run(folder, "inspect @/w.npz").json().get("channels");
        assertThat(channels.at("/0/max").asDouble()).isCloseTo(3.3, withinPercentage(5));
        assertThat(channels.at("/2/max").asDouble()).isCloseTo(0.2, withinPercentage(5));

        assertThat(Cli.run(folder, job + "generator.load=50").err()).contains("6.6 V", "generator.ch1.load");
    }
}
