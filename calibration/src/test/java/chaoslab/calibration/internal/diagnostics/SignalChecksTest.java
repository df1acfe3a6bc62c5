package chaoslab.calibration.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Signal;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.scope.ScopeSetup;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The signals are a 3.3 V square wave and the paper's map, both written out here. */
class SignalChecksTest {
    private static final int CLOCKS = 600;
    private static final int SAMPLES_PER_CLOCK = 20;
    private static final double HERTZ = 500e3;
    private static final HyperchaoticMap MAP = new HyperchaoticMap(MapParameters.IDEAL, 1);
    private static final double[][] STATES = papersMap();
    private static final IntToDoubleFunction CLOCK = squareWave(3.3);
    private static final IntToDoubleFunction X = held(STATES[0]);
    private static final IntToDoubleFunction Y = held(STATES[1]);
    private static final IntToDoubleFunction Z = held(STATES[2]);
    private static final IntToDoubleFunction NOTHING = held(new double[CLOCKS]);

    @Test
    void aSoundRecordPassesEveryCheck() {
        SignalChecks checks = checks(CLOCK, X, Y, Z);
        assertThat(checks.clockFrequency(HERTZ).orElseThrow().value()).isCloseTo(HERTZ, within(50.0));
        assertThat(checks.swing(Signal.CLK, 3.3).value()).isCloseTo(3.3, within(0.002));
        assertThat(checks.clock(HERTZ)).isEmpty();
        assertThat(clockLevel(checks)).isEmpty();
        assertThat(checks.state(Signal.X, 4, false)).isEmpty();
        assertThat(checks.order(MAP)).isEmpty();
        assertThat(checks.flaws(List.of(Signal.X, Signal.Y, Signal.Z))).isEmpty();
    }

    @Test
    void theClockMayBeOnePerCentOffButNotThree() {
        SignalChecks checks = checks(CLOCK, X, Y, Z);
        assertThat(checks.clock(1.01 * HERTZ)).isEmpty();
        assertProblem(checks.clock(1.03 * HERTZ), "clock-frequency", "500 kHz, not 515 kHz");
    }

    @Test
    void aMissingClockIsLookedForOnTheOtherChannels() {
        assertProblem(checks(Y, X, CLOCK, Z).clock(HERTZ), "swapped-probes", "the clock is on CH3, not on CH1");
        assertProblem(checks(NOTHING, X, Y, Z).clock(HERTZ), "no-clock", "the board is stepping");
        assertProblem(checks(NOTHING, NOTHING, NOTHING, NOTHING).clock(HERTZ), "no-clock", "Check the cable");
    }

    @ParameterizedTest
    @CsvSource({
        "2, doubled-amplitude, high-z",
        "0.5, halved-amplitude, load to 50",
        "1.1, wrong-level, 3.63 V",
        "0.1, probe-factor, scope.ch1.probe to 10",
        "10, probe-factor, scope.ch1.probe to 0.1"
    })
    void aWrongLevelIsExplainedByItsRatio(double ratio, String kind, String words) {
        assertProblem(clockLevel(checks(squareWave(3.3 * ratio), X, Y, Z)), kind, words);
    }

    @Test
    void aFaultyStateIsNamedWithItsChannel() {
        assertProblem(checks(CLOCK, X, i -> 4.5, Z).state(Signal.Y, 4, false), "latch-up", "y on CH3");
        assertProblem(checks(CLOCK, X, Y, NOTHING).state(Signal.Z, 4, false), "still", "z on CH4");
        assertProblem(checks(CLOCK, scaled(X, 0.1), Y, Z).state(Signal.X, 4, false), "probe-factor", "ch2.probe to 10");
        assertProblem(checks(CLOCK, X, Y, Z).state(Signal.X, 4, true), "clipping", "x on CH2");
    }

    @Test
    void theProbesOrderIsFoundFromTheMap() {
        assertProblem(checks(CLOCK, Y, Z, X).order(MAP), "swapped-probes", "x is on CH4, y is on CH2, z is on CH3");
        assertProblem(checks(CLOCK, X, scaled(Y, -1), Z).order(MAP), "miswired-probes", "CH3 is inverted");
        IntToDoubleFunction backwards = i -> STATES[2][CLOCKS - 1 - i / SAMPLES_PER_CLOCK];
        assertProblem(checks(CLOCK, X, Y, backwards).order(MAP), "other-map", "do not follow the map");
    }

    @Test
    void aStallInPartOfTheRecordIsAFlaw() {
        IntToDoubleFunction stalling = i -> i < 250 * SAMPLES_PER_CLOCK ? X.applyAsDouble(i) : 0.5;
        assertThat(checks(CLOCK, stalling, Y, Z).flaws(List.of(Signal.X)))
                .extracting(BenchProblem::kind)
                .containsExactly("stalled");
    }

    private static void assertProblem(Optional<BenchProblem> found, String kind, String words) {
        assertThat(found).map(BenchProblem::kind).hasValue(kind);
        assertThat(found.orElseThrow().problem() + " " + found.orElseThrow().fix())
                .contains(words);
    }

    private static Optional<BenchProblem> clockLevel(SignalChecks checks) {
        return checks.level(Signal.CLK, checks.swing(Signal.CLK, 3.3), 3.3, "generator.ch1.load");
    }

    /** The bench file says that CH1 to CH4 are on the clock, x, y and z. */
    private static SignalChecks checks(IntToDoubleFunction... channels) {
        SeededRandom random = new SeededRandom(1);
        Map<String, Trace> traces = new LinkedHashMap<>();
        Map<Signal, ScopeSetup.Input> inputs = new EnumMap<>(Signal.class);
        for (Signal signal : List.of(Signal.CLK, Signal.X, Signal.Y, Signal.Z)) {
            IntToDoubleFunction volts = channels[inputs.size()];
            inputs.put(signal, new ScopeSetup.Input(signal.label(), inputs.size() + 1, 1, -5, 5));
            traces.put(
                    signal.label(),
                    Trace.of(IntStream.range(0, CLOCKS * SAMPLES_PER_CLOCK)
                            .mapToDouble(i -> volts.applyAsDouble(i) + 0.005 * random.gaussian())
                            .toArray()));
        }
        return new SignalChecks(new Segment(0, 1 / (HERTZ * SAMPLES_PER_CLOCK), traces), inputs);
    }

    private static IntToDoubleFunction squareWave(double high) {
        return i -> i % SAMPLES_PER_CLOCK < SAMPLES_PER_CLOCK / 2 ? high : 0;
    }

    private static IntToDoubleFunction held(double[] state) {
        return i -> state[i / SAMPLES_PER_CLOCK];
    }

    private static IntToDoubleFunction scaled(IntToDoubleFunction signal, double factor) {
        return i -> factor * signal.applyAsDouble(i);
    }

    private static double[][] papersMap() {
        double[][] s = new double[3][CLOCKS];
        s[0][0] = 0.123;
        s[1][0] = 0.456;
        for (int n = 1; n < CLOCKS; n++) {
            s[0][n] = triangle(-4 * s[0][n - 1] / 3 + s[2][n - 1]);
            s[1][n] = triangle(s[1][n - 1] / 3 + s[2][n - 1]);
            s[2][n] = triangle(s[0][n - 1] + s[1][n - 1]);
        }
        return s;
    }

    private static double triangle(double volts) {
        return 4 / Math.PI * StrictMath.asin(StrictMath.sin(Math.PI * volts / 2));
    }
}
