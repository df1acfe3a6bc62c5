package chaoslab.core.internal.masking;

import java.util.Arrays;

/**
 * The paper's integrate-and-dump receiver. Data disturbs the response, which amplifies the disturbance, so a 1 is a
 * burst and not a level: the filter integrates u squared.
 */
public final class EnergyReceiver {
    private EnergyReceiver() {}

    /** The rms of u over each bit, in volts. */
    public static double[] statistics(double[] unmasked, BitTiming timing) {
        return Arrays.stream(timing.means(n -> unmasked[n] * unmasked[n]))
                .map(Math::sqrt)
                .toArray();
    }
}
