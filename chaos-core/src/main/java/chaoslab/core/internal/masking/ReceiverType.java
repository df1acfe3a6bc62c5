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
    SEQUENCE;

    private static final double ENVELOPE_CYCLES_A_CLOCK = 0.3;

    public static double[] envelope(double[] u) {
        return Morlet.amplitude(u, ENVELOPE_CYCLES_A_CLOCK);
    }
}
