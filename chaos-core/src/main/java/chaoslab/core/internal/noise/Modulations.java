package chaoslab.core.internal.noise;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Bit error rates in white Gaussian noise, against Eb/N0 in decibels. */
public final class Modulations {
    private Modulations() {}

    /**
     * Eb/N0 = N V / (2 sigma^2), in decibels. NaN with no noise, or with no signal above it.
     *
     * @param received the variance of the line with its noise
     */
    public static double ebn0Db(double clocksPerBit, double received, double sigma) {
        double ratio = clocksPerBit * (received - sigma * sigma) / (2 * sigma * sigma);
        return sigma > 0 && ratio > 0 ? 10 * Math.log10(ratio) : Double.NaN;
    }

    /** Coherent binary phase-shift keying. */
    public static double bpsk(double ebn0Db) {
        return Erf.erfc(Math.sqrt(ratio(ebn0Db))) / 2;
    }

    /**
     * Differential chaos-shift keying with equal energy in every bit. The first half of a bit is a reference, the second is that
     * reference times +1 or -1, and the receiver correlates the two.
     *
     * <p>It errs when the halves' difference has more energy than their sum. Those are a central and a noncentral chi-square, so the
     * rate is a noncentral F distribution at 1: a Poisson mixture of incomplete beta functions.
     *
     * @param clocksPerBit counted as two if it is less
     */
    public static double dcsk(double ebn0Db, double clocksPerBit) {
        double mean = ratio(ebn0Db);
        double shape = Math.max(2, clocksPerBit) / 4;
        double rate = 0;
        for (int k = 0; k < mean + 10 * Math.sqrt(mean) + 10; k++)
            rate += Math.exp(k * Math.log(mean) - mean - Gamma.logGamma(k + 1.0))
                    * Beta.regularizedBeta(0.5, shape + k, shape);
        return rate;
    }

    private static double ratio(double decibels) {
        return Math.pow(10, decibels / 10);
    }
}
