package chaoslab.app.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmulatedLineTest {
    @TempDir
    Path folder;

    /** With ideal boards, a loss of 3 % is the only thing that can keep them apart. */
    @ParameterizedTest
    @ValueSource(strings = {"sync --clocks 3000", "sync --clocks 3000 --direct"})
    void aLossyLineSpoilsTheSynchronyOfIdealBoards(String command) {
        assertThat(Cli.run(folder, command + " --set emulator.boards=ideal --set emulator.line.gain=0.97")
                        .json()
                        .at("/points/0/correlation")
                        .asDouble())
                .isBetween(0.7, 0.97);
    }

    @Test
    void theToleranceStudyHasTheLine() {
        assertThat(Cli.run(folder, "tolerance --pairs 10 --resistors 0 --references 0 --set emulator.line.gain=0.9")
                        .json()
                        .get("passed")
                        .asInt())
                .isZero();
    }

    /** Lanes would count on a perfect wire, with a threshold that was trained behind the cable. */
    @Test
    void theCountedBitsCrossTheSameLineAsTheTrainingBits() {
        JsonNode point = Cli.run(folder, "ber --direct --bits 1e4 --set emulator.line.gain=0.9")
                .json()
                .at("/points/0");
        assertThat(point.get("ber").asDouble())
                .isGreaterThan(0.01)
                .isCloseTo(point.get("training_ber").asDouble(), withinPercentage(30));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sync --noise 20mV --noise-kind tone | A tone needs a frequency",
                "ber --direct --noise 20mV --noise-kind tone --noise-frequency 250kHz | below 250 kHz",
                "tolerance --noise 20mV --noise-kind tone --noise-frequency 1MHz | below 250 kHz",
                "capture --out @/w.csv --noise 0.6 --noise-kind impulsive | from -6 V to 6 V"
            })
    void aNoiseThatCannotBePlayedIsRefused(String command, String reason) {
        Cli refused = Cli.run(folder, command);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "--noise-kind pink,--noise-kind does not apply without --noise",
        "--noise 9mV --noise-frequency 1kHz,--noise-frequency does not apply without --noise-kind tone"
    })
    void aNoiseOptionThatDoesNothingGivesANotice(String options, String notice) {
        assertThat(Cli.run(folder, "sync --direct --clocks 500 " + options)
                        .json()
                        .get("notices")
                        .toString())
                .contains(notice);
    }

    @Tag("slow")
    @Test
    void aFileAndARunKeepTheKindOfTheirNoise() {
        String tone = " --clocks 1000 --noise 30mV --noise-kind tone --noise-frequency 20kHz";
        JsonNode captured = Cli.run(folder, "capture --signals clk,z,zr --out @/pair.csv" + tone)
                .json();
        JsonNode swept = Cli.run(folder, "sync" + tone).json();
        JsonNode again = Cli.run(
                        folder,
                        "sync --where noise-kind=tone " + swept.get("run").asText())
                .json();
        for (JsonNode result : List.of(
                captured, swept, again, Cli.run(folder, "sync @/pair.csv").json())) {
            assertThat(result.get("noise_kind").asText()).isEqualTo("tone");
            assertThat(result.get("noise_frequency_hz").asDouble()).isEqualTo(2e4);
        }
        assertThat(swept.at("/points/0/noise_measured_v").asDouble()).isCloseTo(0.03, withinPercentage(3));
        assertThat(again.get("points")).isEqualTo(swept.get("points"));
    }

    /** Lanes would count in white noise, with a threshold that was trained in this one. */
    @Test
    void theCountedBitsMeetTheSameNoiseAsTheTrainingBits() {
        JsonNode point = Cli.run(folder, "ber --direct --bits 1e4 --noise 100mV --noise-kind impulsive")
                .json()
                .at("/points/0");
        assertThat(point.get("ber").asDouble())
                .isCloseTo(point.get("training_ber").asDouble(), withinPercentage(30));
    }
}
