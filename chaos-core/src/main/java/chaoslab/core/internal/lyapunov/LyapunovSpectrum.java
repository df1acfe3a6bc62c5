package chaoslab.core.internal.lyapunov;

import chaoslab.core.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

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

    /** The same spectrum per sample, where a step took {@code stride} of them. */
    public LyapunovSpectrum perSample(int stride) {
        return new LyapunovSpectrum(
                exponents.stream()
                        .map(each -> new Estimate(each.value() / stride, each.error() / stride))
                        .toList(),
                convergence.stream()
                        .map(at -> new Checkpoint(
                                at.steps * stride,
                                Arrays.stream(at.exponents)
                                        .map(each -> each / stride)
                                        .toArray()))
                        .toList());
    }

    /** Kaplan and Yorke's dimension: the number of axes at which volume stops growing. */
    public double kaplanYorke() {
        double sum = 0;
        for (int i = 0; i < exponents.size(); i++) {
            double next = exponents.get(i).value();
            if (sum + next < 0) return i - sum / next;
            sum += next;
        }
        return exponents.size();
    }

    /** From the exponents' errors, taken as moving together. */
    public double kaplanYorkeError() {
        DoubleUnaryOperator moved = errors -> shiftedBy(
                        Arrays.stream(errors()).map(error -> errors * error).toArray())
                .kaplanYorke();
        return (moved.applyAsDouble(2) - moved.applyAsDouble(-2)) / 4;
    }

    LyapunovSpectrum largest(int count) {
        return new LyapunovSpectrum(
                exponents.subList(0, count),
                convergence.stream()
                        .map(at -> new Checkpoint(at.steps, Arrays.copyOf(at.exponents, count)))
                        .toList());
    }

    LyapunovSpectrum shiftedBy(double[] shift) {
        return new LyapunovSpectrum(
                IntStream.range(0, shift.length)
                        .mapToObj(i -> new Estimate(
                                exponents.get(i).value() + shift[i],
                                exponents.get(i).error()))
                        .toList(),
                convergence.stream()
                        .map(at -> new Checkpoint(at.steps, MathArrays.ebeAdd(at.exponents, shift)))
                        .toList());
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

    /**
     * What passes a saturated amplifier is too little to measure to better than a nat. That falls on the last exponent, and
     * a twentieth of it on the others.
     *
     * @param saturated the mean number of states that saturate at a step
     */
    LyapunovSpectrum widenedBySaturation(double saturated) {
        return widenedBy(i -> i == exponents.size() - 1 ? saturated : saturated / 20);
    }
}
