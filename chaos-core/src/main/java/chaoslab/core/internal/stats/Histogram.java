package chaoslab.core.internal.stats;

import java.util.Arrays;

/** Counts in equal bins; values beyond the range count in the end bins. */
public final class Histogram {
    private final double from;
    private final double width;
    private final long[] counts;

    public Histogram(double from, double to, int bins) {
        this.from = from;
        width = (to - from) / bins;
        counts = new long[bins];
    }

    public void add(double value) {
        counts[Math.max(0, Math.min(counts.length - 1, (int) ((value - from) / width)))]++;
    }

    public int bins() {
        return counts.length;
    }

    public double lowerEdge(int bin) {
        return from + bin * width;
    }

    public long count(int bin) {
        return counts[bin];
    }

    /** How many values fell in the bins before {@code bin}. */
    public long below(int bin) {
        return Arrays.stream(counts, 0, bin).sum();
    }
}
