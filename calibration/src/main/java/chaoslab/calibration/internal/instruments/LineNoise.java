package chaoslab.calibration.internal.instruments;

import chaoslab.core.Estimate;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;

/**
 * What the line holds besides the drive's own gamma x + z. No vendor's amplitude figure is a sigma, so it is measured.
 *
 * @param variance of w about its best linear fit to x and z, which includes the scope's own noise
 */
public record LineNoise(double variance, int clocks) {
    public static LineNoise of(double[] w, double[] x, double[] z) {
        MillerUpdatingRegression fit = new MillerUpdatingRegression(2, true);
        for (int n = 0; n < w.length; n++) fit.addObservation(new double[] {x[n], z[n]}, w[n]);
        return new LineNoise(fit.regress().getMeanSquareError(), w.length);
    }

    /** The sigma that was added since {@code quiet}, a capture on the same ranges with the noise off. */
    public Estimate sigmaAbove(LineNoise quiet) {
        double added = Math.max(0, variance - quiet.variance);
        double error = Math.sqrt(2 * variance * variance / clocks + 2 * quiet.variance * quiet.variance / quiet.clocks);
        return new Estimate(Math.sqrt(added), Math.sqrt(added + error) - Math.sqrt(added));
    }
}
