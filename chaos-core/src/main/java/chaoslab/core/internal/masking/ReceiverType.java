package chaoslab.core.internal.masking;

import chaoslab.core.internal.text.StoredFormat;

/** The receivers, by the names that options and journals give them. */
@StoredFormat
public enum ReceiverType {
    ENERGY,
    GUARDED,
    LINEAR,
    UNFILTERED,
    ENVELOPE,
    SEQUENCE,
    KALMAN;

    public Receiver algorithm() {
        return switch (this) {
            case ENERGY -> ResponseReceiver.RMS;
            case GUARDED -> ResponseReceiver.GUARDED_RMS;
            case LINEAR -> ResponseReceiver.MEAN;
            case UNFILTERED -> ResponseReceiver.LAST_CLOCK;
            case ENVELOPE -> ResponseReceiver.ENVELOPE;
            case SEQUENCE -> new SequenceReceiver();
            case KALMAN -> new KalmanReceiver();
        };
    }
}
