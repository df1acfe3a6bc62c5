package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.bench.Purpose;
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
        return Conditions.of(clockHz, Conditions.FINE, signals(board).toArray(Signal[]::new))
                .takenFor(Purpose.STATES);
    }

    /** As many of them as the scope has channels for. */
    public static Conditions thatFit(Lab lab, Role board) {
        Conditions all = conditions(lab, board);
        if (allFit(lab)) return all;
        List<Signal> states = signals(board);
        lab.notice("The scope has two channels, so only " + states.get(0).label() + " and "
                + states.get(2).label() + " are captured, and the clock is found in their steps.");
        return all.showing(states.get(0), states.get(2));
    }

    public static boolean allFit(Lab lab) {
        return lab.bench().channels() >= signals(Role.DRIVE).size();
    }
}
