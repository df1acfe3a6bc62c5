package chaoslab.instruments.internal.virtual.analog;

import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.MonitorSource;

/** A point that a probe can touch. */
public record Node(boolean onResponse, MonitorSource source) {
    public static final Node NOTHING = new Node(false, MonitorSource.OFF);

    public static Node of(Signal signal) {
        return new Node(signal.ofResponse(), MonitorSource.of(signal));
    }
}
