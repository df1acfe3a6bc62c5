package chaoslab.app.experiments.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import chaoslab.core.internal.map.TransmissionLine;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.text.Text;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plants lines that are drawn at random, and finds them again through the instruments. */
@Tag("slow")
class LineCampaignTest {
    private static final int DRAWS = Integer.getInteger("campaign.draws", 4);
    private static final int SEED = Integer.getInteger("campaign.seed", 1);
    private static final double CLOCK_HZ = 5e5;
    private static final double ERRORS = 4;

    @TempDir
    Path folder;

    @Test
    void doctorMeasuresTheLineAndBlamesNothingElse() {
        SeededRandom random = new SeededRandom(SEED);
        SoftAssertions softly = new SoftAssertions();
        for (int draw = 0; draw < DRAWS; draw++) {
            TransmissionLine line = new TransmissionLine(
                    random.below(4) == 0 ? 1 : random.uniform(0.3, 1.5),
                    random.below(2) == 0 ? 0 : random.uniform(-0.5, 0.5),
                    random.below(3) == 0 ? 0 : 30 * Math.pow(1000, random.uniform()),
                    random.below(3) == 0 ? 1e11 : 3e4 * Math.pow(12, random.uniform()),
                    random.below(2) == 0 ? 0 : random.uniform(0, 3 / CLOCK_HZ));
            String job = "doctor --seed " + draw + settings(line) + " --set emulator.analog="
                    + (draw % 2 == 0 ? "ideal" : "typical");
            Cli doctor = Cli.run(folder, job);
            JsonNode result = doctor.anyJson();
            softly.assertThat(result.findValuesAsText("kind"))
                    .as(job + result.path("findings"))
                    .isSubsetOf("line");
            assertFinds(softly, job, line, result.path("line"));
            double measured = result.path("figures")
                    .valueStream()
                    .filter(figure -> figure.get("name").asText().startsWith("correlation"))
                    .mapToDouble(figure -> figure.get("value").asDouble())
                    .findFirst()
                    .orElse(0);
            softly.assertThat(result.at("/line/correlation").asDouble()).as(job).isCloseTo(measured, within(0.2));
            softly.assertThat(doctor.status()).as(job + doctor.err()).isEqualTo(measured < 0.9 ? 1 : 0);
        }
        softly.assertAll();
    }

    /** The scope's errors alone would predict a poor correlation. */
    @Test
    void aPerfectLineRaisesNoAlarmThroughAnUncalibratedScope() {
        JsonNode result = Cli.run(
                        folder,
                        "doctor --set emulator.analog=typical --set emulator.ch2.gain_error=2% --set emulator.ch2.offset=40mV")
                .json();
        assertThat(result.get("passed").toString()).contains("\"line\"");
        assertThat(result.at("/line/bandwidth_hz/value").isNull()).isTrue();
        assertThat(result.at("/line/bandwidth_low_hz").asDouble()).isGreaterThan(CLOCK_HZ / 2);
        assertThat(result.get("notices").toString()).contains("errors of the scope's channels");
    }

    @Test
    void aDelayOfOneClockIsNotTakenForALateMonitor() {
        String late = " --set emulator.line.delay=2us";
        assertThat(Cli.run(folder, "doctor" + late).anyJson().get("findings").toString())
                .contains("a delay of 2")
                .doesNotContain("firmware");
        assertThat(Cli.run(folder, "capture --signals clk,w --clocks 100 --out @/w.csv" + late)
                        .status())
                .isZero();
    }

    @Test
    void theNoiseIsStillMeasuredBehindACable() {
        String cable = "sync --clocks 1000 --noise 20mV" + settings(new TransmissionLine(0.5, 0.1, 1e3, 96e3, 0));
        assertThat(Cli.run(folder, cable)
                        .json()
                        .at("/points/0/noise_measured_v")
                        .asDouble())
                .isCloseTo(0.02, withinPercentage(5));
        assertThat(Cli.run(folder, cable + " --set emulator.noise.load=50").status())
                .isEqualTo(3);
    }

    @Test
    void aCalibrationKeepsTheLineApartFromGammaAndItsTwinHasIt() {
        TransmissionLine line = new TransmissionLine(0.98, 0.02, 60, 3e5, 3e-7);
        JsonNode result = Cli.run(
                        folder,
                        "calibrate --clocks 5000 --out @/c.toml --set emulator.ch2.gain_error=3%" + settings(line))
                .json();
        SoftAssertions.assertSoftly(softly -> assertFinds(softly, "calibrate", line, result.get("line")));
        assertThat(result.get("figures").get("drive.gamma").get("value").asDouble())
                .isCloseTo(-1, within(0.003));

        ToDoubleFunction<String> deviation = settings -> Cli.run(folder, "sync --direct" + settings)
                .json()
                .at("/points/0/deviation")
                .asDouble();
        assertThat(deviation.applyAsDouble(" --set emulator.twin=@/c.toml"))
                .isCloseTo(deviation.applyAsDouble(settings(line)), withinPercentage(10));
    }

    private static void assertFinds(SoftAssertions softly, String job, TransmissionLine line, JsonNode found) {
        Map.of(
                        "gain",
                        line.gain(),
                        "offset_v",
                        line.offset(),
                        "highpass_hz",
                        line.highpassHz(),
                        "echo",
                        Math.exp(-2 * Math.PI * line.bandwidthHz() / CLOCK_HZ),
                        "delay_s",
                        line.delay())
                .forEach((key, truth) -> softly.assertThat(
                                found.path(key).path("value").asDouble(Double.NaN))
                        .as(key + " of " + job)
                        .isCloseTo(
                                truth,
                                within(ERRORS * found.path(key).path("error").asDouble())));
    }

    private static String settings(TransmissionLine line) {
        return Text.format(
                " --set emulator.line.gain=%s --set emulator.line.offset=%s --set emulator.line.highpass=%s --set emulator.line.bandwidth=%s --set emulator.line.delay=%s",
                line.gain(), line.offset(), line.highpassHz(), line.bandwidthHz(), line.delay());
    }
}
