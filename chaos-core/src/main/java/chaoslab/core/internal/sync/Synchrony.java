package chaoslab.core.internal.sync;

import chaoslab.core.Estimate;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Agreement between a drive's variable and the response's, clock by clock.
 *
 * @param rms of their difference, in volts
 * @param deviation the paper's: that rms over the product of the two standard deviations, so in 1/V
 */
public record Synchrony(Estimate rms, Estimate correlation, Estimate deviation) {
    private static final int BATCHES = 20;

    public static Synchrony of(double[] drive, double[] response) {
        Moments whole = Moments.of(drive, response, 0, drive.length);
        int size = drive.length / BATCHES;
        List<Moments> batches = IntStream.range(0, BATCHES)
                .mapToObj(i -> Moments.of(drive, response, i * size, size))
                .toList();
        Function<ToDoubleFunction<Moments>, Estimate> estimate = statistic -> Estimate.fromBatches(
                statistic.applyAsDouble(whole),
                batches.stream().mapToDouble(statistic).toArray());
        return new Synchrony(
                estimate.apply(Moments::rms), estimate.apply(Moments::correlation), estimate.apply(Moments::deviation));
    }

    private record Moments(double rms, double covariance, double spreadProduct) {
        static Moments of(double[] a, double[] b, int from, int count) {
            double meanA = StatUtils.mean(a, from, count);
            double meanB = StatUtils.mean(b, from, count);
            double gaps = 0, aa = 0, bb = 0, ab = 0;
            for (int i = from; i < from + count; i++) {
                gaps += (a[i] - b[i]) * (a[i] - b[i]);
                aa += (a[i] - meanA) * (a[i] - meanA);
                bb += (b[i] - meanB) * (b[i] - meanB);
                ab += (a[i] - meanA) * (b[i] - meanB);
            }
            return new Moments(Math.sqrt(gaps / count), ab / count, Math.sqrt(aa * bb) / count);
        }

        double correlation() {
            return covariance / spreadProduct;
        }

        double deviation() {
            return rms / spreadProduct;
        }
    }
}
