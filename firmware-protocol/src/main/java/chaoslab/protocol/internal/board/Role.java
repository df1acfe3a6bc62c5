package chaoslab.protocol.internal.board;

import chaoslab.core.signal.Signal;
import java.util.List;
import java.util.Locale;

/** Whether a board puts its output on the line or follows it. */
public enum Role {
    DRIVE("DRIVe"),
    RESPONSE("RESPonse");

    private final String word;

    Role(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<Signal> states() {
        return this == DRIVE ? List.of(Signal.X, Signal.Y, Signal.Z) : List.of(Signal.XR, Signal.YR, Signal.ZR);
    }
}
