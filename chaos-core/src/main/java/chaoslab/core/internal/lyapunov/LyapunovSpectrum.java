package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.stats.Estimate;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Exponents in nats per step, largest first.
 *
 * @param convergence the running estimates, which must level off for the exponents to mean anything
 */
public record LyapunovSpectrum(List<Estimate> exponents, List<Checkpoint> convergence) {
    public record Checkpoint(long steps, double[] exponents) {}

    public double[] values() {
        return exponents.stream().mapToDouble(Estimate::value).toArray();
    }

    public double[] errors() {
        return exponents.stream().mapToDouble(Estimate::error).toArray();
    }

    /** The same spectrum with a further, independent error on each exponent. */
    LyapunovSpectrum widenedBy(IntToDoubleFunction error) {
        return new LyapunovSpectrum(
                IntStream.range(0, exponents.size())
                        .mapToObj(i -> new Estimate(
                                exponents.get(i).value(),
                                FastMath.hypot(exponents.get(i).error(), error.applyAsDouble(i))))
                        .toList(),
                convergence);
    }
}
