package chaoslab.app.internal.bench;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.scope.ScopeSetup;
import chaoslab.instruments.internal.session.ScpiSession;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Takes one record of given channels, with the boards and generators in given conditions. None is returned until every setting has been read back after it. */
record Shutter(Bench bench, OperatingPoint conditions) {
    /** Clocks that a record loses at its two ends. */
    private static final int MARGIN = 3;

    /** Has the operator move these probes, and set the passive boards. */
    void prepare(Map<Integer, Signal> moves) {
        bench.operatorSteps.run(
                conditions,
                moves,
                () -> bench.withRetries(() -> {
                    bench.stimuli.stop();
                    return true;
                }));
    }

    /** @param inputs points the monitors, and returns the channels with the clock's first */
    Segment take(Supplier<List<ScopeSetup.Input>> inputs, long clocks, BlockSeed block, boolean triggered) {
        double seconds = 1.001 * (double) (Math.max(clocks, 20) + MARGIN) / conditions.clockHz();
        Optional<Segment> stored = bench.listener.stored(block);
        if (stored.isPresent()) return stored.get();
        ScpiSession link = bench.instrumentSet.scope().scpi();
        long began = System.nanoTime();
        double downloading = link.blockSeconds();
        Segment record = bench.withRetries(() -> {
            start();
            List<ScopeSetup.Input> channels = inputs.get();
            ScopeSetup setup = new ScopeSetup(channels, channels.get(0), bench.sampleRate(conditions), seconds);
            Segment waveform = triggered
                    ? bench.instrumentSet.scope().capture(setup, block)
                    : bench.instrumentSet.scope().captureUntriggered(setup, block);
            bench.instrumentSet.instruments().forEach(instrument -> instrument.panel().verify());
            return waveform;
        });
        double accounted = link.blockSeconds() - downloading + (double) record.length() * record.interval();
        bench.cost.measured(link, (double) (System.nanoTime() - began) / 1e9 - accounted);
        return record;
    }

    void start() {
        // Two drives must never share the line, so those that are not needed stop first.
        bench.instrumentSet.boards.forEach((place, board) -> {
            if (!conditions.boards().contains(place)) board.stop();
        });
        bench.instrumentSet.boards.forEach((place, board) -> {
            if (conditions.boards().contains(place))
                board.run(conditions.roleOf(place), conditions.mixing(), conditions.changed(place));
        });
        bench.stimuli.play(conditions);
    }
}
