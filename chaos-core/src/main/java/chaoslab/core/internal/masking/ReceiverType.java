package chaoslab.core.internal.masking;

import chaoslab.core.internal.spectrum.Morlet;

/** How a bit's clocks become one number. A 1 disturbs the response, which amplifies the disturbance, so it is a burst and not a level. */
public enum ReceiverType {
    /** The paper's integrate-and-dump filter: the rms of u. */
    ENERGY,
    /** The same, but for the start of the bit, into which the last burst dies away. */
    GUARDED,
    /** The mean of u, which is the data itself when that is mixed inside the loop. */
    LINEAR,
    /** The size of u at one clock. */
    UNFILTERED,
    /** The mean of the Morlet envelope of u. */
    ENVELOPE,
    /** A search through the line alone. */
    SEQUENCE,
    /** A beam of Kalman filters on the line alone. */
    KALMAN;

    /** With shorter bits, one sample that holds an edge of the data spoils too much. */
    private static final double SHORTEST_FREE_BIT = 3.9;

    private static final double ENVELOPE_CYCLES_A_CLOCK = 0.3;

    /** Whether it has its own copy of the drive, and needs no response board. */
    public boolean readsLineAlone() {
        return this == SEQUENCE || this == KALMAN;
    }

    /** Whether the data's edges must keep one place in the clock. */
    public boolean needsDataInStep(double clocksPerBit) {
        return this == KALMAN && clocksPerBit < SHORTEST_FREE_BIT;
    }

    public static double[] envelope(double[] u) {
        return Morlet.amplitude(u, ENVELOPE_CYCLES_A_CLOCK);
    }
}
