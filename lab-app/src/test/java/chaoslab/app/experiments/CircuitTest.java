package chaoslab.app.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Boards that saturate. The true values are ngspice's for its captures, and an independent model's for the emulator. */
@Tag("slow")
class CircuitTest {
    private static final String CIRCUIT = " --set emulator.boards=circuit";
    private static final String TYPICAL = " --set emulator.analog=typical";

    @TempDir
    Path folder;

    @Test
    void thePapersCircuitIsCharacterisedFromItsFiles() throws IOException {
        JsonNode result = Cli.run(
                        folder, "characterize " + unpacked("paper-fold-3V") + " " + unpacked("paper-fold-3V-pair"))
                .json();
        double[] exponents = Cli.numbers(result.at("/lyapunov/exponents"));
        assertThat(result.at("/lyapunov/reliable").asBoolean()).isTrue();
        assertThat(Arrays.copyOf(exponents, 2)).containsExactly(new double[] {0.884, 0.568}, within(0.03));
        assertThat(exponents[2])
                .isNegative()
                .isCloseTo(-0.33, within(result.at("/lyapunov/errors/2").asDouble()));
        assertThat(result.at("/identify/fold").asText()).isEqualTo("single-turn");
        assertThat(result.at("/identify/parameters/swing_v/value").asDouble()).isCloseTo(3, within(0.06));
        assertThat(result.at("/sync/points/0/correlation").asDouble()).isCloseTo(0.852, within(0.02));
        assertThat(result.get("notices")).singleElement().asString().contains("line", "clip");
        assertThat(result.get("emulated").asBoolean()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"two-turns-500kHz,0.975,0.717,0.422", "two-turns-1.5MHz,0.642,0.389,-0.132"})
    void oneBoardHasTheSameGainsAtEitherClock(String name, double first, double second, double third)
            throws IOException {
        Path file = unpacked(name);
        JsonNode found = Cli.run(folder, "identify " + file).json().get("parameters");
        Map.of("a", -1.3265, "b", 0.984, "c", 0.338)
                .forEach((gain, built) ->
                        assertThat(found.get(gain).get("value").asDouble()).isCloseTo(built, withinPercentage(0.6)));
        assertThat(Cli.numbers(Cli.run(folder, "lyapunov --method model " + file)
                        .json()
                        .get("exponents")))
                .containsExactly(new double[] {first, second, third}, within(0.03));
    }

    @ParameterizedTest
    @ValueSource(strings = {"robust", "model"})
    void anAmplifierThatBarelySaturatesStaysWithinTheErrors(String method) throws IOException {
        JsonNode result = Cli.run(folder, "lyapunov --method " + method + " " + unpacked("two-turns-4.1V"))
                .json();
        assertThat(result.get("reliable").asBoolean()).isTrue();
        assertThat(result.at("/exponents/2").asDouble())
                .isCloseTo(0.331, within(3 * result.at("/errors/2").asDouble()));
        assertThat(result.at("/errors/2").asDouble()).isLessThan(0.08);
    }

    @Test
    void aRoughBenchGivesTheCircuitsFigures() {
        JsonNode result = Cli.run(
                        folder,
                        "characterize --clocks 10000 --noise 0,50mV --bits 30000" + CIRCUIT + TYPICAL
                                + " --set clock.source=external")
                .json();
        assertThat(result.get("notices")).isEmpty();
        assertThat(result.at("/lyapunov/exponents/1").asDouble()).isCloseTo(0.545, within(0.02));
        assertThat(result.at("/lyapunov/exponents/2").asDouble())
                .isCloseTo(-0.83, within(2 * result.at("/lyapunov/errors/2").asDouble()));
        assertThat(result.at("/sync/points/1/deviation").asDouble()).isCloseTo(0.421, withinPercentage(6));
        assertThat(9e-4)
                .isBetween(
                        result.at("/ber/points/0/ber_low").asDouble(),
                        result.at("/ber/points/0/ber_high").asDouble());
    }

    @Test
    void aCalibratedTwinSaturatesTooAndEachRangeHasItsOwnZero() {
        JsonNode figures = Cli.run(
                        folder, "calibrate --clocks 5000 --out @/cal.toml --set emulator.range_offset=0.1" + CIRCUIT)
                .json()
                .get("figures");
        assertThat(figures.at("/ch2.line_offset/value").asDouble())
                .isGreaterThan(1.5 * figures.at("/ch2.offset/value").asDouble());
        assertThat(figures.at("/drive.vp/value").asDouble()).isCloseTo(0.994, within(0.003));
        String twin = " --set emulator.twin=@/cal.toml";
        assertThat(
                        Cli.numbers(Cli.run(folder, "lyapunov --method exact" + twin)
                                .json()
                                .get("exponents"))[1])
                .isCloseTo(0.545, within(0.01));
        assertThat(Cli.run(folder, "sync --direct --noise 20mV" + twin)
                        .json()
                        .at("/points/0/deviation")
                        .asDouble())
                .isCloseTo(0.202, withinPercentage(6));
        assertThat(Cli.run(folder, "match @/cal.toml")
                        .json()
                        .get("deviation_predicted")
                        .asDouble())
                .isCloseTo(0.087, withinPercentage(15));
    }

    @Test
    void theDoctorAndTheSequenceReceiverAreNotToldOfTheFold() {
        String parts = CIRCUIT + " --set emulator.drive.gain_xz=1.01 --set emulator.drive.swing=3.1V";
        assertThat(Cli.run(folder, "doctor" + TYPICAL + parts).json().get("findings"))
                .isEmpty();
        assertThat(Cli.run(folder, "ber --direct --receiver sequence --rate 100kbps --noise 3mV --bits 20000" + parts)
                        .json()
                        .at("/points/0/errors")
                        .asInt())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sync --direct",
                "ber --direct",
                "ber --direct --noise 50mV --receiver sequence",
                "ber --bits 1000",
                "lyapunov --direct",
                "lyapunov --method exact",
                "tolerance --pairs 20"
            })
    void latchedBoardsGiveNoFigure(String job) {
        for (String fault :
                List.of(" --set emulator.both.fold=single-turn", CIRCUIT + " --set emulator.both.swing=4V")) {
            Cli result = Cli.run(folder, job + fault);
            assertThat(result.status()).isIn(2, 3);
            assertThat(result.err()).containsPattern("latche[sd] up");
        }
    }

    @Test
    void aSweepPastTheEndOfChaosKeepsItsOtherPoints() {
        Cli result = Cli.run(folder, "sync --direct --frequency 1MHz,4MHz");
        assertThat(result.status()).isEqualTo(4);
        assertThat(result.anyJson().at("/points/0/correlation").asDouble()).isGreaterThan(0.99);
        assertThat(result.anyJson().at("/points/1/correlation").isNull()).isTrue();
    }

    private Path unpacked(String name) throws IOException {
        Path file = folder.resolve(name + ".csv");
        try (InputStream packed =
                new GZIPInputStream(Files.newInputStream(Path.of("src/test/resources/ngspice", name + ".csv.gz")))) {
            Files.copy(packed, file);
        }
        return file;
    }
}
