package chaoslab.core.signal;

import java.util.Locale;

/** The signals of a bench, named as in files and options. */
public enum Signal {
    CLK,
    X,
    Y,
    Z,
    XR,
    YR,
    ZR,
    /** The line: what the response receives, data and noise included. */
    W,
    /** The response's own gamma x + z. */
    WR,
    DATA;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether only the response board has this signal. */
    public boolean ofResponse() {
        return this == XR || this == YR || this == ZR || this == WR;
    }
}
