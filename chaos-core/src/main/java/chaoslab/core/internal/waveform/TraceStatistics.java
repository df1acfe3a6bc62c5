package chaoslab.core.internal.waveform;

import chaoslab.core.signal.Trace;
import java.util.DoubleSummaryStatistics;

/**
 * A trace's statistics, which leave out the samples that have no finite value.
 *
 * @param overrange samples marked as infinite
 * @param missing samples that are NaN
 */
public record TraceStatistics(double min, double max, double mean, long overrange, long missing) {
    public static TraceStatistics of(Trace trace) {
        DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
        long[] missing = {0};
        trace.forEach((index, value) -> {
            if (Double.isFinite(value)) finite.accept(value);
            else if (Double.isNaN(value)) missing[0]++;
        });
        long overrange = trace.length() - finite.getCount() - missing[0];
        return finite.getCount() == 0
                ? new TraceStatistics(Double.NaN, Double.NaN, Double.NaN, overrange, missing[0])
                : new TraceStatistics(finite.getMin(), finite.getMax(), finite.getAverage(), overrange, missing[0]);
    }
}
