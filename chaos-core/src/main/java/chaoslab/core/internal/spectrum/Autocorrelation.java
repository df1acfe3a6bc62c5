package chaoslab.core.internal.spectrum;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jtransforms.fft.DoubleFFT_1D;

/** How a record agrees with itself at each lag, from the overlapping parts alone. */
public final class Autocorrelation {
    private final int count;
    /** Of the samples less their mean, by lag. */
    private final double[] products;
    /** The sum of the squares before each sample. */
    private final double[] energy;

    public Autocorrelation(double[] samples, int longestLag) {
        count = samples.length;
        double mean = StatUtils.mean(samples);
        products = new double[2 * Integer.highestOneBit(count + longestLag)];
        energy = new double[count + 1];
        for (int i = 0; i < count; i++) {
            products[i] = samples[i] - mean;
            energy[i + 1] = energy[i] + products[i] * products[i];
        }
        autocorrelate(products);
    }

    /** By lag, from 0 to {@code longest}: 1 less half the mean square change over the variance, so 1 wherever it repeats. */
    public static double[] of(double[] samples, int longest) {
        Autocorrelation sums = new Autocorrelation(samples, longest);
        return IntStream.rangeClosed(0, Math.min(longest, samples.length - 1))
                .mapToDouble(lag -> 2 * sums.products[lag] / sums.squares(lag))
                .toArray();
    }

    public double meanSquareChange(int lag) {
        return (squares(lag) - 2 * products[lag]) / (count - lag);
    }

    private double squares(int lag) {
        return energy[count - lag] + energy[count] - energy[lag];
    }

    /** Replaces zero-padded samples with the sum of their products at each lag. */
    private static void autocorrelate(double[] padded) {
        DoubleFFT_1D fft = Fft.of(padded.length);
        fft.realForward(padded);
        padded[0] *= padded[0];
        padded[1] *= padded[1];
        for (int k = 2; k < padded.length; k += 2) {
            padded[k] = padded[k] * padded[k] + padded[k + 1] * padded[k + 1];
            padded[k + 1] = 0;
        }
        fft.realInverse(padded, true);
    }
}
