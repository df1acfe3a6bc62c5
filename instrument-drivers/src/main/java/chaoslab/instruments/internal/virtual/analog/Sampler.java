package chaoslab.instruments.internal.virtual.analog;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.protocol.internal.board.Tap;
import org.apache.commons.math3.util.FastMath;

/** One probe's voltage at even intervals, in order. Every probe of a scene sees the same run of the boards. */
public final class Sampler {
    /** The scope's timebase and the generator's have nothing in common. */
    private static final double TIMEBASE_ERROR = 23e-6;

    private static final int SHAPE_POINTS = 1024;
    /** Bounds the work for a slow sweep, whose samples lie too far apart to show that clocks were left out. */
    private static final double MOST_CLOCKS = 5e7;

    private final Scene.Running running;
    private final Node node;
    private final Source.Square clock;
    private final boolean clocked;
    private final double[] remaining;
    private final double step;
    private final double hiss;
    private double phase;
    private double level;
    private double previous;
    private double held;

    /** @param start of the record, in seconds from a rising clock edge
     * @param skew how late the channel shows its signal */
    public Sampler(Scene scene, Node node, double start, double interval, long points, double skew) {
        this.node = node;
        clock = scene.clock() instanceof Source.Square square ? square : new Source.Square(1e3, 0, 0, 0.5);
        clocked = scene.validClock().isPresent();
        running = scene.start(clock.hertz());
        remaining = shape(
                (node.onResponse() ? scene.response() : scene.drive()).circuit().parameters(), clock.hertz());
        double clocks = interval * clock.hertz() * (1 + TIMEBASE_ERROR);
        double most = Math.max(2, Math.floor(MOST_CLOCKS / (double) points));
        step = clocks > most ? most - 1 + clocks % 1 : clocks;
        double first = (start / interval + scene.seed().stream("timebase").uniform()) * clocks;
        // Counted from the clock before, so that a late channel starts earlier in the same run of the boards.
        phase = 1 + first - Math.floor(first) - Math.max(-0.99, Math.min(0.99, skew * clock.hertz()));
        hiss = node.tap() == Tap.LINE
                ? FastMath.hypot(
                        scene.noise().unsampled(scene.cornerHz()), scene.data().unsampled(scene.cornerHz()))
                : 0;
        readBoards();
        for (advance(); phase >= 1; phase--) advance();
    }

    /** The rms of the wide-band noise on this node, which the scope adds to its own. */
    public double hiss() {
        return hiss;
    }

    public void next(double[] volts, int count) {
        boolean showsClock = node.tap() == Tap.CLOCK;
        for (int i = 0; i < count; i++) {
            if (showsClock) volts[i] = phase < clock.duty() ? clock.high() : clock.low();
            else volts[i] = held + level + (previous - level) * remaining[(int) (phase * SHAPE_POINTS)];
            for (phase += step; phase >= 1; phase--) {
                if (!showsClock) advance();
            }
        }
    }

    private void advance() {
        previous = level;
        if (!clocked) return;
        running.tick();
        readBoards();
    }

    /** Data and noise are held from the clock edge on; only the board's own part of a signal settles. */
    private void readBoards() {
        double whole = running.boards().volts(node.onResponse(), node.tap());
        level = switch (node.tap()) {
            case LINE -> running.boards().volts(false, Tap.SUM);
            case DATA -> 0;
            default -> whole;
        };
        held = whole - level;
    }

    /** The share of a step still to go, by phase: all through the dead time, then falling to none at the half period. */
    private static double[] shape(MapParameters board, double clockHz) {
        double tau = board.get(Parameter.TAU);
        double end = StrictMath.exp(-board.phaseTime(clockHz) / tau);
        double[] remaining = new double[SHAPE_POINTS];
        for (int i = 0; i < SHAPE_POINTS / 2; i++) {
            double time = (i + 0.5) / SHAPE_POINTS / clockHz - board.get(Parameter.DEAD_TIME);
            remaining[i] = time <= 0 ? 1 : (StrictMath.exp(-time / tau) - end) / (1 - end);
        }
        return remaining;
    }
}
