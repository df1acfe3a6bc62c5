package chaoslab.app.experiments.link;

import chaoslab.core.internal.masking.Receiver;
import chaoslab.core.internal.masking.ReceiverType;
import chaoslab.core.internal.masking.ThresholdRule;

/** How bits are taken off the line, whatever played them. */
record Reception(ReceiverType type, ThresholdRule rule, boolean noProbe) {
    Receiver receiver() {
        return type.algorithm();
    }

    Reception withoutProbe() {
        return new Reception(type, rule, true);
    }
}
