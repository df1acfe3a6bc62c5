package chaoslab.core.internal.spectrum;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

public final class Autocorrelation {
    private Autocorrelation() {}

    /** By lag, from 0 to {@code longest}: 1 less half the mean square change over the variance, so 1 wherever it repeats. */
    public static double[] of(double[] samples, int longest) {
        int count = samples.length;
        double mean = StatUtils.mean(samples);
        double[] work = new double[2 * Integer.highestOneBit(count + longest)];
        double[] energy = new double[count + 1];
        for (int i = 0; i < count; i++) {
            work[i] = samples[i] - mean;
            energy[i + 1] = energy[i] + work[i] * work[i];
        }
        Fft.autocorrelate(work);
        return IntStream.rangeClosed(0, Math.min(longest, count - 1))
                .mapToDouble(lag -> 2 * work[lag] / (energy[count - lag] + energy[count] - energy[lag]))
                .toArray();
    }
}
