package chaoslab.instruments.internal.bench;

import chaoslab.core.Estimate;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;

/**
 * What the line holds besides the drive's own gamma x + z. No vendor's amplitude figure is a sigma, so it is measured.
 *
 * @param variance of w about its best linear fit to x and z, which includes the scope's own noise
 * @param late whether w follows the states of the clock before instead
 */
public record LineNoise(double variance, int clocks, boolean late) {
    public static final String LATE = "The response's monitor shows the line one clock late.";
    public static final String LATE_FIX =
            "Update its firmware, or put a probe on w at its input and name that in scope.chN.signal.";

    /** How many times smaller the variance must be about the earlier states, for the line to count as late. */
    private static final double CLEARLY_BETTER = 4;

    /** Without x, the drive's gamma must have been zero. */
    public static LineNoise of(SampleSet line) {
        Stream<Signal> states = line.has(Signal.X) ? Stream.of(Signal.X, Signal.Z) : Stream.of(Signal.Z);
        return of(line.joined(Signal.W), states.map(line::joined).toArray(double[][]::new));
    }

    public static LineNoise of(double[] w, double[]... states) {
        double variance = residualVariance(w, states, 0);
        return new LineNoise(variance, w.length, CLEARLY_BETTER * residualVariance(w, states, 1) < variance);
    }

    /** The sigma that was added since {@code quiet}, a capture on the same ranges with the noise off. */
    public Estimate sigmaAbove(LineNoise quiet) {
        Estimate found = varianceAbove(quiet);
        double added = Math.max(0, found.value());
        return new Estimate(Math.sqrt(added), Math.sqrt(added + found.error()) - Math.sqrt(added));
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
