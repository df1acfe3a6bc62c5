package chaoslab.core.internal.masking;

import chaoslab.core.internal.stats.ErrorCount;
import chaoslab.core.internal.stats.Histogram;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Trains a threshold on the first bits, then counts errors on exactly as many more as asked. Constant memory. */
public final class BitErrorTest {
    private static final int BINS = 120;

    private final long trainingBits;
    private final long wantedBits;
    private final SummaryStatistics trainingZeros = new SummaryStatistics();
    private final SummaryStatistics trainingOnes = new SummaryStatistics();
    private @Nullable Decisions decisions;
    private long seen;
    private long errors;

    /** The trained rule, and how the statistic of the counted zeros and ones was spread. */
    public record Decisions(GaussianThreshold model, double threshold, Histogram zeros, Histogram ones) {}

    public BitErrorTest(long trainingBits, long wantedBits) {
        this.trainingBits = trainingBits;
        this.wantedBits = wantedBits;
    }

    /** Takes a receiver's statistic for the next bit; ignored once the test is complete. */
    public void accept(double statistic, boolean sent) {
        if (remaining() == 0) return;
        if (seen++ < trainingBits) {
            (sent ? trainingOnes : trainingZeros).addValue(statistic);
            return;
        }
        Decisions rule = decisions();
        (sent ? rule.ones : rule.zeros).add(statistic);
        if ((statistic > rule.threshold) != sent) errors++;
    }

    /** Bits still to come, training included. */
    public long remaining() {
        return trainingBits + wantedBits - seen;
    }

    public ErrorCount count() {
        return new ErrorCount(Math.max(0, seen - trainingBits), errors);
    }

    /** Available once training is over. */
    public Decisions decisions() {
        if (decisions == null) {
            GaussianThreshold model = GaussianThreshold.fit(trainingZeros, trainingOnes);
            double top = 1.15 * Math.max(trainingZeros.getMax(), trainingOnes.getMax());
            decisions = new Decisions(model, model.best(), new Histogram(0, top, BINS), new Histogram(0, top, BINS));
        }
        return decisions;
    }
}
