package chaoslab.app.experiments.calibration;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import chaoslab.core.internal.random.SeededRandom;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class CalibrationTest {
    private static final String PLANTED = Stream.of(
                    "ch1.gain_error=-3%",
                    "ch1.offset=40mV",
                    "ch2.gain_error=3%",
                    "ch2.offset=40mV",
                    "ch2.skew=20ns",
                    "ch3.gain_error=-3%",
                    "ch4.offset=-40mV",
                    "ch4.skew=-20ns",
                    "data.gain_error=3%",
                    "noise.gain_error=-20%",
                    "response.a=-1.34",
                    "response.gain_dy=1.004",
                    "drive.offset_z=4mV",
                    "drive.tau=140ns")
            .map(key -> " --set emulator." + key)
            .collect(joining());

    @TempDir
    static Path folder;

    private static Process hidden;
    private static JsonNode figures;

    /** The bench is in another process, so nothing here can see what was planted in it. */
    @BeforeAll
    static void calibrate() throws Exception {
        hidden = Cli.serve(folder, PLANTED);
        figures = Cli.attend(folder, "calibrate --bench @/bench.toml --out @/cal.toml --voltmeter ask", "1.854 V\n")
                .json()
                .get("figures");
    }

    @AfterAll
    static void stop() {
        hidden.destroyForcibly();
    }

    @ParameterizedTest
    @CsvSource({
        "ch1.gain,0.97,0.003",
        "ch2.gain,1.03,0.003",
        "ch3.gain,0.97,0.003",
        "ch1.offset,0.04,0.003",
        "ch2.offset,0.04,0.003",
        "ch4.offset,-0.04,0.003",
        "ch2.skew,20e-9,2e-9",
        "ch4.skew,-20e-9,2e-9",
        "noise.gain,0.8,0.02",
        "response.a,-1.34,0.002",
        "response.gamma,-1,0.002",
        "response.vp,0.988,0.001",
        "drive.offset_z,0.004,0.001",
        "drive.tau,140e-9,3e-9",
        "drive.dead_time,92e-9,3e-9"
    })
    void findsWhatWasPlanted(String name, double planted, double tolerance) {
        assertThat(figures.get(name).get("value").asDouble()).isCloseTo(planted, within(tolerance));
    }

    @Test
    void theTwinPredictsTheBench() {
        String bench = " --bench @/bench.toml --calibration @/cal.toml";
        String twin = " --direct --set emulator.twin=@/cal.toml";
        JsonNode measured = Cli.run(folder, "sync --noise 0,20mV,50mV" + bench).json();
        JsonNode predicted = Cli.run(folder, "sync --noise 0,20mV,50mV" + twin).json();
        for (int i = 0; i < 3; i++)
            assertThat(predicted.get("points").get(i).get("deviation").asDouble())
                    .isCloseTo(measured.get("points").get(i).get("deviation").asDouble(), withinPercentage(10));
        assertThat(measured.at("/points/2/noise_measured_v").asDouble()).isCloseTo(0.05, withinPercentage(3));
        assertThat(Path.of(measured.get("run").asText(), "calibration.toml"))
                .hasSameTextualContentAs(folder.resolve("cal.toml"));
        ToDoubleFunction<String> ber = where -> Cli.run(folder, "ber --bits 30000 --rate 14kbps" + where)
                .json()
                .at("/points/0/ber")
                .asDouble();
        assertThat(ber.applyAsDouble(twin) / ber.applyAsDouble(bench)).isBetween(0.5, 2.0);
    }

    @Test
    void oneForOtherInstrumentsIsRefusedAndAnOldOneWarns() throws IOException {
        Cli other = Cli.run(folder, "sync --calibration @/cal.toml --set emulator.scope=DHO924S");
        assertThat(other.status()).isEqualTo(2);
        assertThat(other.err()).contains("DS1054Z", "DHO924S");
        Files.writeString(
                folder.resolve("old.toml"),
                Files.readString(folder.resolve("cal.toml"))
                        .replaceFirst("valid_until = .*", "valid_until = 2020-01-01"));
        assertThat(Cli.run(folder, "sync --clocks 500 --calibration @/old.toml")
                        .json()
                        .get("notices")
                        .toString())
                .contains("expired");
    }

    @Test
    void whatRestsOnAnEmulatedCalibrationSaysSo() throws IOException {
        Files.writeString(
                folder.resolve("real.toml"),
                Files.readString(folder.resolve("cal.toml")).replace("EMULATED", "SN0001"));
        assertThat(Cli.run(folder, "match @/cal.toml").json().get("emulated").asBoolean())
                .isTrue();
        assertThat(Cli.run(folder, "match @/real.toml").json().get("emulated").asBoolean())
                .isFalse();
        Files.writeString(
                folder.resolve("scope.csv"),
                IntStream.range(0, 2000)
                        .mapToObj(i -> i * 1e-6 + "," + Math.sin(i / 7.0))
                        .collect(joining("\n", "Time,CH1\n", "\n")));
        assertThat(Cli.run(folder, "spectrum @/scope.csv --calibration @/cal.toml")
                        .json()
                        .get("notices")
                        .toString())
                .contains("emulated instruments");
    }

    @Test
    void identifyFindsAnUnusualBoardAndRefusesNoise() throws IOException {
        Cli.run(
                        folder,
                        "capture --clocks 8000 --out @/wave.csv --set emulator.drive.beta=0.35 --set emulator.drive.a=-1.5 --set clock.frequency=1MHz")
                .json();
        JsonNode found = Cli.run(folder, "identify @/wave.csv").json().get("parameters");
        assertThat(found.at("/a/value").asDouble()).isCloseTo(-1.5, within(1e-3));
        assertThat(found.at("/beta/value").asDouble()).isCloseTo(0.35, within(1e-3));
        assertThat(found.at("/settling/value").asDouble())
                .isCloseTo(Math.pow(1 - Math.exp(-408 / 123.2), 2), within(1e-3));
        SeededRandom random = new SeededRandom(1);
        Files.writeString(
                folder.resolve("noise.csv"),
                Stream.generate(() -> random.gaussian() + "," + random.gaussian() + "," + random.gaussian())
                        .limit(2000)
                        .collect(joining("\n")));
        Cli refused = Cli.run(folder, "identify @/noise.csv");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("residual");
    }

    @Test
    void trimmingLeavesATenthOfTheDeviation() {
        JsonNode result = Cli.run(
                        folder,
                        "match --apply --set emulator.boards=ideal --set emulator.response.a=-1.36 --set emulator.response.c=0.34 --set emulator.response.gain_yz=0.98")
                .json();
        assertThat(result.at("/mismatches/0/parameter").asText()).isEqualTo("a");
        assertThat(result.get("deviation_after").asDouble())
                .isLessThan(result.get("deviation_before").asDouble() / 10);
    }

    @Test
    void perfectPartsAllPassAndPoorOnesMostlyFail() {
        assertThat(Cli.run(folder, "tolerance --pairs 50 --resistors 0 --references 0 --min-correlation 0.9999")
                        .json()
                        .get("share")
                        .asDouble())
                .isEqualTo(1);
        assertThat(Cli.run(folder, "tolerance --pairs 50 --resistors 5%")
                        .json()
                        .get("share_high")
                        .asDouble())
                .isLessThan(0.2);
    }
}
