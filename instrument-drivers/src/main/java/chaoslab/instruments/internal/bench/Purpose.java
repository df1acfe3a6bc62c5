package chaoslab.instruments.internal.bench;

import java.util.List;

/** Why a capture was taken. A run's index stores these names. */
public enum Purpose {
    STATES,
    EDGES,
    OUTPUT,
    SYNC,
    LINE_NOISE,
    LOCK,
    TRAINING,
    BITS,
    PACKET,
    CALIBRATION,
    CHECK,
    OTHER;

    /** Whether it only accompanies a point's own captures. */
    public boolean isAuxiliary() {
        return this == LINE_NOISE || this == LOCK;
    }

    /** Whether its captures are cut to the clocks that were asked for. The others are used whole. */
    public boolean isCutToLength() {
        return List.of(STATES, EDGES, OUTPUT, SYNC, LINE_NOISE).contains(this);
    }
}
