package chaoslab.instruments.internal.virtual.analog;

import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Tap;

/** A point that a probe can touch. */
public record Node(boolean onResponse, Tap tap) {
    public static final Node NOTHING = new Node(false, Tap.OFF);

    public static Node of(Signal signal) {
        return new Node(signal.ofResponse(), Tap.of(signal));
    }
}
