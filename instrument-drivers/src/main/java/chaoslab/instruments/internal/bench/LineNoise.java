package chaoslab.instruments.internal.bench;

import chaoslab.core.Estimate;
import chaoslab.core.internal.noise.NoiseShape;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;

/**
 * What the line holds besides the drive's own gamma x + z. No vendor's amplitude figure is a sigma, so it is measured.
 *
 * @param variance of w about its best linear fit to x and z, which includes the scope's own noise
 * @param late whether w follows the states of the clock before instead
 * @param scatter the fraction by which the power of this kind of noise varies between such records, beyond what white noise's does
 */
public record LineNoise(double variance, int clocks, boolean late, double scatter) {
    public static final String LATE = "The response's monitor shows the line one clock late.";
    public static final String LATE_FIX =
            "Update its firmware, or put a probe on w at its input and name that in scope.chN.signal.";

    /** How many times smaller the variance must be about the earlier states, for the line to count as late. */
    private static final double CLEARLY_BETTER = 4;

    private static final double MOST_SCATTER = 0.25;

    /** Without x, the drive's gamma must have been zero. */
    public static LineNoise of(SampleSet line, NoiseShape shape) {
        Stream<Signal> states = line.has(Signal.X) ? Stream.of(Signal.X, Signal.Z) : Stream.of(Signal.Z);
        LineNoise white = of(line.joined(Signal.W), states.map(line::joined).toArray(double[][]::new));
        int captures = line.stretches().size();
        return new LineNoise(
                white.variance,
                white.clocks,
                white.late,
                shape.powerScatter(line.rateHz(), (double) white.clocks / captures) / Math.sqrt(captures));
    }

    public static LineNoise of(SampleSet line) {
        return of(line, NoiseShape.WHITE);
    }

    public static LineNoise of(double[] w, double[]... states) {
        double variance = residualVariance(w, states, 0);
        return new LineNoise(variance, w.length, CLEARLY_BETTER * residualVariance(w, states, 1) < variance, 0);
    }

    /** The sigma that was added since {@code quiet}, a capture on the same ranges with the noise off. Unknown for a tone too slow for the record. */
    public Estimate sigmaAbove(LineNoise quiet) {
        if (scatter > MOST_SCATTER) return Estimate.UNKNOWN;
        Estimate found = varianceAbove(quiet);
        double added = Math.max(0, found.value());
        return new Estimate(Math.sqrt(added), Math.sqrt(added + found.error() + scatter * added) - Math.sqrt(added));
    }

    Estimate varianceAbove(LineNoise quiet) {
        return new Estimate(
                variance - quiet.variance,
                Math.sqrt(2 * variance * variance / clocks + 2 * quiet.variance * quiet.variance / quiet.clocks));
    }

    private static double residualVariance(double[] w, double[][] states, int lag) {
        MillerUpdatingRegression fit = new MillerUpdatingRegression(states.length, true);
        for (int n = lag; n < w.length; n++) {
            int clock = n - lag;
            fit.addObservation(
                    Stream.of(states).mapToDouble(state -> state[clock]).toArray(), w[n]);
        }
        return fit.regress().getMeanSquareError();
    }
}
