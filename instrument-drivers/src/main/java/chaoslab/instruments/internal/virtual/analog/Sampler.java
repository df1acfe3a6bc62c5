package chaoslab.instruments.internal.virtual.analog;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.TransmissionLine;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.MonitorSource;
import chaoslab.protocol.internal.board.Role;

/** One probe's voltage at even intervals, in order. Every probe of a capture sees the same run of the boards. */
public final class Sampler {
    /** The scope's timebase and the generator's have nothing in common. */
    private static final double TIMEBASE_ERROR = 23e-6;

    private static final double MOST_DRIFT = 0.1;
    /** Bounds the work for a slow sweep, whose samples lie too far apart to show that clocks were left out. */
    private static final double MOST_CLOCKS = 5e7;

    private final AnalogState.Running running;
    private final Node node;
    private final Source.Square clock;
    private final boolean clocked;
    private final boolean showsData;
    private final boolean movedByResponse;
    /** Whether the node is behind a line that does more than delay. */
    private final boolean filtered;
    /** How much of the data's step shows at its edge. */
    private final double dataGain;

    private final double[] shape;
    private final double step;
    private final double widebandNoise;
    /** The jitter in periods, and the drift in one. */
    private final double jitter;

    private final double drift;
    private final SeededRandom edges;
    /** The board's own steps at this clock and at those before it, as far as they still show. */
    private final double[] steps;

    private double phase;
    private double period = 1;
    private double drifted;
    private double lateness;
    private double level;
    private double held;
    private double lastValue;
    /** What the data adds until its edge, and the phase of that edge. */
    private double beforeEdge;

    private double dataEdge;

    /** @param start of the record, in seconds from a rising clock edge
     * @param skew how late the channel shows its signal */
    public Sampler(AnalogState analogState, Node node, double start, double interval, long points, double skew) {
        this.node = node;
        clock = analogState.clock() instanceof Source.Square square ? square : new Source.Square(1e3, 0, 0, 0.5);
        clocked = analogState.validClock().isPresent();
        boolean sent = analogState.drive().running() && analogState.drive().role() == Role.DRIVE;
        movedByResponse = analogState.isMovedByResponse(node);
        boolean carriesData = sent && !movedByResponse && !node.late();
        showsData = node.source() == MonitorSource.LINE ? carriesData : node.equals(Node.of(Signal.DATA));
        TransmissionLine line = analogState.isBehindCable(node) ? analogState.line() : TransmissionLine.PERFECT;
        filtered = !line.withDelay(0).isPerfect();
        dataGain = line.stepGain(clock.hertz());
        double delay = line.delay() * clock.hertz();
        running = analogState.start(clock.hertz(), node, (int) Math.ceil(delay));
        Impairments impairments = analogState.impairments();
        MapParameters board = (movedByResponse ? analogState.response() : analogState.drive())
                .circuit()
                .parameters();
        shape = node.source() == MonitorSource.CLOCK
                ? EdgeShapes.clock(clock, impairments)
                : EdgeShapes.remaining(board, clock.hertz(), impairments);
        steps = new double[shape.length / EdgeShapes.POINTS];
        jitter = Math.min(0.05, impairments.jitter() * clock.hertz());
        drift = impairments.drift() / clock.hertz();
        edges = analogState.seed().stream("jitter");
        double clocks = interval * clock.hertz() * (1 + TIMEBASE_ERROR);
        double most = Math.max(2, Math.floor(MOST_CLOCKS / (double) points));
        step = clocks > most ? most - 1 + clocks % 1 : clocks;
        double first = (start / interval + analogState.seed().stream("timebase").uniform()) * clocks;
        // Counted from the clock before, so that a late channel starts earlier in the same run of the boards.
        phase = 1 + first - Math.floor(first) - Math.max(-0.99, Math.min(0.99, skew * clock.hertz()));
        phase += Math.ceil(delay) - delay;
        widebandNoise = analogState.widebandNoise(node);
        readBoards();
        steps[0] = 0;
        advance();
        passEdges();
    }

    /** The rms of the wide-band noise on this node, which the scope adds to its own. */
    public double widebandNoise() {
        return widebandNoise;
    }

    public void next(double[] volts, int count) {
        boolean showsClock = node.source() == MonitorSource.CLOCK;
        for (int done = 0; done < count; passEdges())
            done = showsClock ? clockUntilEdge(volts, done, count) : signalUntilEdge(volts, done, count);
    }

    /** Fills from {@code from} until the clock's next edge or {@code end}, and returns how far it came. */
    private int clockUntilEdge(double[] volts, int from, int end) {
        double now = phase;
        int i = from;
        for (; i < end && now < period; now += step) volts[i++] = shape[point(now)];
        phase = now;
        return i;
    }

    private int signalUntilEdge(double[] volts, int from, int end) {
        double now = phase;
        double settled = held + level;
        int i = from;
        for (; i < end && now < period; now += step) {
            int point = point(now);
            double sample = settled + (now < dataEdge ? beforeEdge : 0) - steps[0] * shape[point];
            for (int age = 1; age < steps.length; age++) sample -= steps[age] * shape[age * EdgeShapes.POINTS + point];
            volts[i++] = sample;
        }
        phase = now;
        return i;
    }

    private static int point(double phase) {
        return Math.min(EdgeShapes.POINTS - 1, (int) (phase * EdgeShapes.POINTS));
    }

    private void passEdges() {
        while (phase >= period) {
            phase -= period;
            drifted = Math.max(-MOST_DRIFT, Math.min(MOST_DRIFT, drifted + drift));
            double late = jitter == 0 ? 0 : jitter * edges.gaussian();
            period = 1 + drifted + late - lateness;
            lateness = late;
            if (node.source() != MonitorSource.CLOCK) advance();
        }
    }

    private void advance() {
        for (int age = steps.length - 1; age > 0; age--) steps[age] = steps[age - 1];
        steps[0] = 0;
        if (!clocked) return;
        double before = running.boards().volts(false, MonitorSource.DATA);
        running.tick();
        readBoards();
        if (!showsData) return;
        beforeEdge = dataGain * (before - running.boards().volts(false, MonitorSource.DATA));
        dataEdge = beforeEdge == 0 ? 0 : running.data().edgePhase();
    }

    /** Only the board's own part of a signal settles. Noise is held from the clock's edge on. */
    private void readBoards() {
        double whole = running.boards().volts(node.onResponse(), node.source());
        if (node.late()) {
            steps[0] = lastValue - level;
            level = lastValue;
            lastValue = whole;
            return;
        }
        double own = switch (node.source()) {
            case LINE ->
                filtered
                        ? running.boards().cableVolts()
                                - dataGain * running.boards().volts(false, MonitorSource.DATA)
                        : running.boards().volts(movedByResponse, MonitorSource.SUM);
            case DATA -> 0;
            default -> whole;
        };
        steps[0] = own - level;
        level = own;
        held = whole - own;
    }
}
