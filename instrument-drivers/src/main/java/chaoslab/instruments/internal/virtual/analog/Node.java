package chaoslab.instruments.internal.virtual.analog;

import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.MonitorSource;

/**
 * A point that a probe can touch.
 *
 * @param late whether it shows each value one clock late
 */
public record Node(boolean onResponse, MonitorSource source, boolean late) {
    public static final Node NOTHING = new Node(false, MonitorSource.OFF, false);

    public static Node of(Signal signal) {
        return new Node(signal.ofResponse() || signal == Signal.W, MonitorSource.of(signal), false);
    }
}
