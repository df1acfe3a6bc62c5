package chaoslab.app.internal.experiment.states;

import chaoslab.app.internal.bench.Captures;
import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.task.Lab;
import chaoslab.calibration.internal.health.StateHealth;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.List;

/**
 * A board's states, one value a clock.
 *
 * @param first the first capture, for showing
 * @param reported the parameters that the board says it has
 */
public record StateRecord(
        List<Signal> signals, List<MapSamples> stretches, Captures.Capture first, MapParameters reported) {
    public static Conditions conditions(Lab lab, Role board) {
        Conditions drive = Conditions.of(lab.settings().clockHz(), Conditions.FINE, Signal.X, Signal.Y, Signal.Z);
        return board == Role.DRIVE ? drive : drive.showing(Signal.XR, Signal.YR, Signal.ZR);
    }

    public static StateRecord measure(Lab lab, Role board, int clocks) {
        Conditions conditions = conditions(lab, board);
        List<Captures.Capture> first = new ArrayList<>();
        long[] done = {0};
        lab.progress("Capturing the states", 0);
        List<MapSamples> stretches = lab.bench()
                .captures(conditions, lab.nextPoint())
                .samples(clocks, capture -> {
                    StateHealth.require(capture.samples(), conditions.signals().toArray(Signal[]::new));
                    if (first.isEmpty()) first.add(capture);
                    done[0] += capture.samples().count();
                    lab.progress("Capturing the states", (double) done[0] / clocks);
                });
        return new StateRecord(
                conditions.signals(), stretches, first.get(0), lab.bench().reported(board));
    }

    public double clockHz() {
        return stretches.get(0).clockHz();
    }

    public Trajectory trajectory() {
        return new Trajectory(stretches.stream()
                .map(stretch -> signals.stream().map(stretch::column).toArray(double[][]::new))
                .toList());
    }
}
