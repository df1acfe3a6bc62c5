package chaoslab.app.report.plot;

import chaoslab.core.internal.text.StoredFormat;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A value over a grid, shown as colour.
 *
 * @param values by row of {@code y}, then by {@code x}; both ascend
 */
@StoredFormat
public record Heatmap(String label, double[] x, double[] y, double[][] values) {
    /** From dark to light, in even steps of lightness, for readers who see no hue. */
    public static final List<String> COLOURS =
            List.of("#0b2045", "#1d3a6b", "#3f5473", "#616d79", "#84867f", "#a9a07c", "#cfbd6f", "#f7dd55");

    /** The n + 1 boundaries of n cells. */
    public static double[] edges(double[] centres) {
        int last = centres.length - 1;
        if (last == 0) return new double[] {centres[0] - 0.5, centres[0] + 0.5};
        return IntStream.rangeClosed(0, last + 1)
                .mapToDouble(i -> i == 0
                        ? 1.5 * centres[0] - 0.5 * centres[1]
                        : i > last ? 1.5 * centres[last] - 0.5 * centres[last - 1] : (centres[i - 1] + centres[i]) / 2)
                .toArray();
    }

    public DoubleSummaryStatistics range() {
        return Stream.of(values)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** An index into {@link #COLOURS}. */
    public static int level(double value, DoubleSummaryStatistics range) {
        return (int) Math.min(
                COLOURS.size() - 1,
                COLOURS.size() * (value - range.getMin()) / (range.getMax() - range.getMin() + Double.MIN_NORMAL));
    }
}
