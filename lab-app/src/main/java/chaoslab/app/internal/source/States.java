package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.OperatingPoint;
import chaoslab.app.internal.bench.Purpose;
import chaoslab.app.internal.task.RunContext;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Role;
import java.util.List;

/** A board's three states. */
public final class States {
    private States() {}

    public static List<Signal> signals(Role board) {
        return board == Role.DRIVE ? List.of(Signal.X, Signal.Y, Signal.Z) : List.of(Signal.XR, Signal.YR, Signal.ZR);
    }

    public static OperatingPoint conditions(RunContext context, Role board) {
        return conditions(context.settings().clockHz(), board);
    }

    public static OperatingPoint conditions(double clockHz, Role board) {
        return OperatingPoint.of(clockHz, OperatingPoint.FINE, signals(board).toArray(Signal[]::new))
                .takenFor(Purpose.STATES);
    }

    /** As many of them as the scope has channels for. */
    public static OperatingPoint thatFit(RunContext context, Role board) {
        OperatingPoint all = conditions(context, board);
        if (allFit(context)) return all;
        List<Signal> states = signals(board);
        context.notice("The scope has two channels, so only " + states.get(0).label() + " and "
                + states.get(2).label() + " are captured, and the clock is found in their steps.");
        return all.showing(states.get(0), states.get(2));
    }

    public static boolean allFit(RunContext context) {
        return context.bench().channels() >= signals(Role.DRIVE).size();
    }
}
