package chaoslab.core.internal.inspection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.signal.MapSamples;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StallsTest {
    private static final int CLOCKS = 1000;
    private static final double[] CYCLE = {0.3, -1.2, 1.5, -0.4, 0.9};

    private final SeededRandom random = new SeededRandom(1);

    private record Marks(SampleMask stalled, SampleMask latched) {}

    @Test
    void theStepIsTheMeanChangePerClockWhereTheChannelIsBusiest() {
        double[] restThenRamp = series(n -> Math.max(0, 0.5 * (n - 500)));
        assertThat(new Stalls(List.of(restThenRamp), false).step()).isCloseTo(0.5, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aShortCycleIsMarkedWithAFewClocksBeforeIt(int period) {
        Marks marks = marks(busyExcept(400, 500, n -> CYCLE[n % period]), true);
        List<Capture> rest = marks.stalled.rest();
        assertThat(rest).hasSize(2);
        assertThat(rest.get(0).samples().count()).isBetween(388, 399);
        assertThat(rest.get(1).samples().count()).isBetween(498, 500);
        assertThat(marks.latched.count()).isZero();
    }

    @Test
    void aStallMayLastToTheEndOfTheRecord() {
        assertThat(marks(busyExcept(700, CLOCKS, n -> 0.3), true).stalled.count())
                .isBetween(300, 312);
    }

    @Test
    void aBriefPauseOrALongerCycleIsNoStall() {
        assertThat(marks(busyExcept(400, 420, n -> 0.3), true).stalled.count()).isZero();
        assertThat(marks(busyExcept(400, 500, n -> CYCLE[n % 5]), true).stalled.count())
                .isZero();
    }

    @Test
    void chaosThatLeavesAFixedPointByDegreesIsNoStall() {
        double[] lingering = busyExcept(400, 500, n -> Math.pow(1.1, n - 500.0));
        assertThat(marks(lingering, true).stalled.count()).isZero();
    }

    @Test
    void aStallAtARailIsALatchOnlyOnABoard() {
        double[] atRail = busyExcept(400, 500, n -> 4.5);
        assertThat(marks(atRail, true).latched.count()).isBetween(100, 112);
        assertThat(marks(atRail, true).stalled.count()).isZero();
        assertThat(marks(atRail, false).latched.count()).isZero();
        assertThat(marks(atRail, false).stalled.count()).isBetween(100, 112);
    }

    @Test
    void aChannelWithOnlyNoiseNeverMoves() {
        Stalls idle = stalls(series(n -> 0.01 * random.gaussian()));
        Stalls latched = stalls(series(n -> -4.5 + 0.01 * random.gaussian()));
        assertThat(idle.neverMoves()).isTrue();
        assertThat(idle.atRail()).isFalse();
        assertThat(latched.neverMoves()).isTrue();
        assertThat(latched.atRail()).isTrue();
        assertThat(stalls(series(n -> random.uniform(-2, 2))).neverMoves()).isFalse();
        assertThat(stalls(new double[10]).neverMoves()).as("too short to tell").isFalse();
    }

    @Test
    void aMapStepsButAFlowAndDataDoNot() {
        assertThat(stalls(series(n -> random.uniform(-2, 2))).steps()).isTrue();
        assertThat(stalls(series(n -> Math.sin(n / 20.0))).steps()).isFalse();
        assertThat(stalls(series(n -> random.below(2))).steps()).isFalse();
    }

    private double[] busyExcept(int from, int to, IntToDoubleFunction between) {
        return series(n ->
                n >= from && n < to ? between.applyAsDouble(n) + 0.002 * random.gaussian() : random.uniform(-2, 2));
    }

    private static double[] series(IntToDoubleFunction value) {
        return IntStream.range(0, CLOCKS).mapToDouble(value).toArray();
    }

    private static Stalls stalls(double[] values) {
        return new Stalls(List.of(values), true);
    }

    private static Marks marks(double[] values, boolean ofBoard) {
        List<Capture> captures = List.of(new Capture(MapSamples.even(0, 1, Map.of("x", values)), Optional.empty()));
        Marks marks = new Marks(new SampleMask(captures), new SampleMask(captures));
        new Stalls(List.of(values), ofBoard).mark(marks.stalled, marks.latched);
        return marks;
    }
}
