package chaoslab.core;

import chaoslab.core.internal.text.Text;
import org.apache.commons.math3.stat.StatUtils;

/** A value and its standard error, which is NaN where the data cannot tell. */
public record Estimate(double value, double error) {
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    /** Takes the error from the scatter of the same statistic over batches long enough to be independent. */
    public static Estimate fromBatches(double value, double[] batches) {
        return new Estimate(
                value, batches.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(batches) / batches.length));
    }

    /** The value to the digits that its error supports. */
    @Override
    public String toString() {
        if (!(error > 0) || Double.isInfinite(error)) return Text.significant(value, 4);
        int decimals = Math.max(0, Math.min(9, (int) Math.ceil(-Math.log10(error / 3))));
        return Text.format("%." + decimals + "f +- %." + decimals + "f", value, error);
    }
}
