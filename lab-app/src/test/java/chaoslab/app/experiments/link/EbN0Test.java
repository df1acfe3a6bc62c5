package chaoslab.app.experiments.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EbN0Test {
    @TempDir
    Path folder;

    /** In an independent double-precision model, the line with 200 mV of data has a variance of 2.54 V^2. */
    @ParameterizedTest
    @CsvSource({"1,0.01", "0.5,0.01", "0.5,1"})
    void theAxisTakesTheSignalsPowerFromTheLine(double gain, double sigma) {
        double ebn0 = 25 * gain * gain * 2.54 / (2 * sigma * sigma);
        JsonNode result = Cli.run(
                        folder,
                        "ber --direct --bits 1000 --rate 20kbps --set emulator.boards=ideal --noise " + sigma
                                + " --set emulator.line.gain=" + gain)
                .anyJson();
        assertThat(result.at("/points/0/ebn0_db").asDouble()).isCloseTo(10 * Math.log10(ebn0), within(0.1));
    }

    @Test
    void aPlanOverNoiseIsDrawnBesideTheTheory() throws IOException {
        Files.writeString(folder.resolve("plan.toml"), """
[[step]]
command = "ber"
direct = true
bits = 2000
rate = "20kbps"
sweep.noise = ["0", "20mV", "50mV"]
""");
        JsonNode plan = Cli.run(folder, "run @/plan.toml").json();
        assertThat(plan.at("/steps/0/result/points/0/ebn0_db").isNull()).isTrue();
        assertThat(Path.of(plan.get("run").asText(), "report.html"))
                .content()
                .contains("Eb/N0 (dB)", "BPSK", "DCSK, 25 clocks per bit");
    }

    @Test
    void aResumedRunKeepsItsAxis() {
        JsonNode first = Cli.run(folder, "ber --direct --bits 1000 --rate 50kbps --noise 20mV")
                .json();
        JsonNode resumed =
                Cli.run(folder, "resume " + first.get("run").asText()).json();
        assertThat(resumed.at("/points/0/ebn0_db").doubleValue())
                .isPositive()
                .isEqualTo(first.at("/points/0/ebn0_db").asDouble());
    }
}
