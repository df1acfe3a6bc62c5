package chaoslab.protocol.internal.board;

import chaoslab.core.signal.Signal;

/** What a monitor output can show. OFF is high impedance, so that two boards can share a probe. */
public enum MonitorSource {
    OFF("OFF"),
    CLOCK("CLOCk"),
    X("X"),
    Y("Y"),
    Z("Z"),
    LINE("LINE"),
    SUM("SUM"),
    DATA("DATA");

    private final String word;

    MonitorSource(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }

    /** The source that shows {@code signal} on the board that has it. */
    public static MonitorSource of(Signal signal) {
        return switch (signal) {
            case CLK -> CLOCK;
            case X, XR -> X;
            case Y, YR -> Y;
            case Z, ZR -> Z;
            case W -> LINE;
            case WR -> SUM;
            case DATA -> DATA;
        };
    }
}
