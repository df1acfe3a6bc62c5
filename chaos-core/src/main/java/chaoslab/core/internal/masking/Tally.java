package chaoslab.core.internal.masking;

import chaoslab.core.internal.stats.ErrorCount;
import java.util.Arrays;

/** Errors among counted bits, and how the statistic of the zeros and of the ones was spread. */
public record Tally(long bits, long errors, long[] zeros, long[] ones) {
    public static final int BINS = 120;
    public static final Tally NONE = new Tally(0, 0, new long[BINS], new long[BINS]);

    public Tally plus(Tally more) {
        return new Tally(bits + more.bits, errors + more.errors, sum(zeros, more.zeros), sum(ones, more.ones));
    }

    public ErrorCount count() {
        return new ErrorCount(bits, errors);
    }

    private static long[] sum(long[] a, long[] b) {
        long[] sum = new long[BINS];
        Arrays.setAll(sum, bin -> a[bin] + b[bin]);
        return sum;
    }
}
