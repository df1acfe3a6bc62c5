package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.task.Lab;
import chaoslab.calibration.internal.health.StateHealth;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.List;

/**
 * A board's states as measured on the bench.
 *
 * @param reported the parameters that the board says it has
 */
public record StateRecord(Samples samples, MapParameters reported) {
    public static List<Signal> signals(Role board) {
        return board == Role.DRIVE ? List.of(Signal.X, Signal.Y, Signal.Z) : List.of(Signal.XR, Signal.YR, Signal.ZR);
    }

    public static Conditions conditions(Lab lab, Role board) {
        return Conditions.of(
                lab.settings().clockHz(), Conditions.FINE, signals(board).toArray(Signal[]::new));
    }

    public static StateRecord measure(Lab lab, Role board, int clocks) {
        return new StateRecord(
                measure(lab, conditions(lab, board), clocks), lab.bench().reported(board));
    }

    /** Refuses a board whose states do not move. */
    public static Samples measure(Lab lab, Conditions conditions, int clocks) {
        List<Segment> first = new ArrayList<>();
        long[] done = {0};
        lab.progress("Capturing the states", 0);
        List<MapSamples> stretches = lab.bench()
                .captures(conditions, lab.nextPoint())
                .samples(clocks, capture -> {
                    StateHealth.require(capture.samples(), conditions.signals().toArray(Signal[]::new));
                    if (first.isEmpty()) first.add(capture.waveform());
                    done[0] += capture.samples().count();
                    lab.progress("Capturing the states", (double) done[0] / clocks);
                });
        return new Samples(stretches, true, first);
    }
}
