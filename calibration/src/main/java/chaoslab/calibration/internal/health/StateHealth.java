package chaoslab.calibration.internal.health;

import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.waveform.Signal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What one state's map samples say of the board. */
public enum StateHealth {
    MOVING,
    STILL,
    LATCHED;

    static final String LATCH_UP_REMEDY =
            "Its fold turns only once on each side; lower the rails below 3.5 V, and power it up again.";
    static final String STILL_REMEDY =
            "Check that the board is powered and clocked, that the probe is on it, and that the clock is slow enough for chaos.";

    private static final double CELL_VOLTS = 0.1;
    private static final int FEWEST_CELLS = 7;
    /** Beyond the nominal swing of 2 V. */
    private static final double NEAR_RAIL = 2.5;

    /** A chaotic state visits its whole range; a stuck one keeps to a few levels. */
    public static StateHealth of(double[] volts) {
        long cells = Arrays.stream(volts)
                .mapToLong(value -> Math.round(value / CELL_VOLTS))
                .distinct()
                .limit(FEWEST_CELLS)
                .count();
        if (cells >= Math.min(FEWEST_CELLS, volts.length / 4)) return MOVING;
        return Arrays.stream(volts).anyMatch(value -> Math.abs(value) > NEAR_RAIL) ? LATCHED : STILL;
    }

    /** Refuses samples in which one of {@code states} does not move, since any figure from them would describe noise. */
    public static void require(MapSamples samples, Signal... states) {
        List<StateHealth> found =
                Stream.of(states).map(state -> of(samples.column(state))).toList();
        if (found.contains(LATCHED)) {
            throw new UnusableSignal(
                    states[found.indexOf(LATCHED)].label() + " sits at a rail: the board has latched up.",
                    LATCH_UP_REMEDY);
        }
        if (found.contains(STILL)) {
            throw new UnusableSignal(states[found.indexOf(STILL)].label() + " does not move.", STILL_REMEDY);
        }
    }
}
