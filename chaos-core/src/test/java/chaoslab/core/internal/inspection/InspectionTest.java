package chaoslab.core.internal.inspection;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectionTest {
    private static final int CLOCKS = 2000;

    @ParameterizedTest
    @CsvSource({
        "ROWS, NOTED",
        "EMULATED_FILE, NOTED",
        "MEASURED_FILE, UNRELIABLE",
        "DISTURBED_BENCH, DEAD",
        "BENCH,",
        "DIRECT,"
    })
    void perfectAgreementIsWeighedByWhereItComesFrom(Inspection.Origin origin, Flaw.Effect effect) {
        List<Flaw> flaws =
                inspect(Map.of("z", steps(1), "zr", steps(1)), origin).flaws();
        assertThat(flaws)
                .extracting(Flaw::effect)
                .containsExactlyElementsOf(Stream.ofNullable(effect).toList());
    }

    @Test
    void twoOfOneBoardsStatesNeverAgree() {
        assertThat(inspect(Map.of("xr", steps(1), "yr", steps(1)), Inspection.Origin.BENCH)
                        .invalidatedBy()
                        .orElseThrow()
                        .kind())
                .isEqualTo(Flaw.Kind.SAME_SIGNAL);
    }

    @Test
    void aStallIsCutOutOfEveryChannelButOnlyIfItsOwnIsUsed() {
        double[] stalling = steps(2);
        Arrays.fill(stalling, 800, 1000, stalling[800]);
        List<Capture> record = record(Map.of("x", steps(1), "y", stalling));
        SampleSet both = Inspection.of(record, Inspection.Origin.BENCH);
        assertThat(both.flaws())
                .extracting(Flaw::kind, Flaw::effect)
                .containsExactly(Assertions.tuple(Flaw.Kind.STALLED, Flaw.Effect.CUT_OUT));
        assertThat(both.stretches()).hasSize(2);
        assertThat(both.count()).isBetween(CLOCKS - 220, CLOCKS - 200);
        assertThat(Inspection.of(record, List.of("x"), Inspection.Origin.BENCH).count())
                .isEqualTo(CLOCKS);
    }

    @ParameterizedTest
    @CsvSource({"0.3, STALLED", "4.1, LATCHED"})
    void aBoardsSignalThatNeverMovesIsDead(double volts, Flaw.Kind kind) {
        double[] still = DoubleStream.generate(() -> volts).limit(CLOCKS).toArray();
        assertThat(inspect(Map.of("x", still), Inspection.Origin.BENCH).flaws())
                .extracting(Flaw::kind, Flaw::effect)
                .containsExactly(Assertions.tuple(kind, Flaw.Effect.DEAD));
    }

    /** Independent values between -2 and 2 V, as a board's state has. */
    private static double[] steps(long seed) {
        return new Random(seed).doubles(CLOCKS, -2, 2).toArray();
    }

    private static SampleSet inspect(Map<String, double[]> columns, Inspection.Origin origin) {
        return Inspection.of(record(columns), origin);
    }

    private static List<Capture> record(Map<String, double[]> columns) {
        return List.of(new Capture(MapSamples.even(0, 500e3, new TreeMap<>(columns)), Optional.empty()));
    }
}
