package chaoslab.app.experiments.dynamics;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** @param fractions of the samples, in equal bins from {@code min} to {@code max} */
record Histogram(double min, double max, double[] fractions) {
    private static final int BINS = 256;

    static Histogram of(double[] samples) {
        Histogram histogram = new Histogram(StatUtils.min(samples), StatUtils.max(samples), new double[BINS]);
        for (double sample : samples) histogram.fractions[histogram.bin(sample)]++;
        MathArrays.scaleInPlace(1.0 / samples.length, histogram.fractions);
        return histogram;
    }

    double[] centres() {
        return IntStream.range(0, fractions.length)
                .mapToDouble(bin -> min + (bin + 0.5) * width())
                .toArray();
    }

    /** On a grid that covers this one. A bin that straddles an edge is divided in proportion. */
    Histogram rebinned(double from, double to, int bins) {
        Histogram other = new Histogram(from, to, new double[bins]);
        for (int bin = 0; bin < fractions.length; bin++) {
            double low = min + bin * width();
            int last = other.bin(low + width());
            double left = 1;
            for (int into = other.bin(low); into <= last; into++) {
                double above = into == last ? 0 : 1 - (from + (into + 1) * other.width() - low) / width();
                other.fractions[into] += fractions[bin] * Math.max(0, left - above);
                left = above;
            }
        }
        return other;
    }

    private double width() {
        return (max - min) / fractions.length;
    }

    private int bin(double value) {
        return max == min ? 0 : Math.max(0, Math.min(fractions.length - 1, (int) ((value - min) / width())));
    }
}
