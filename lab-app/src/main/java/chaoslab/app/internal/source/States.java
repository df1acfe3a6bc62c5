package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.task.Lab;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Role;
import java.util.List;

/** A board's three states. */
public final class States {
    private States() {}

    public static List<Signal> signals(Role board) {
        return board == Role.DRIVE ? List.of(Signal.X, Signal.Y, Signal.Z) : List.of(Signal.XR, Signal.YR, Signal.ZR);
    }

    public static Conditions conditions(Lab lab, Role board) {
        return conditions(lab.settings().clockHz(), board);
    }

    public static Conditions conditions(double clockHz, Role board) {
        return Conditions.of(clockHz, Conditions.FINE, signals(board).toArray(Signal[]::new));
    }
}
