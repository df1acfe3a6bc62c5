package chaoslab.app.internal.plot;

import chaoslab.core.internal.stats.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Points in one style. NaN leaves a gap, and an empty name leaves the series out of the legend.
 *
 * @param colour an index into the palette
 * @param low with {@code high}, the ends of error bars; empty for none
 */
public record Series(String name, Style style, int colour, double[] x, double[] y, double[] low, double[] high) {
    public enum Style {
        LINE,
        DASHED,
        /** Thousands of faint dots. */
        CLOUD,
        MARKERS
    }

    public Series(String name, Style style, int colour, double[] x, double[] y) {
        this(name, style, colour, x, y, new double[0], new double[0]);
    }

    /** Markers with bars of one standard error. */
    public static Series measured(String name, int colour, double[] x, List<Estimate> y) {
        return new Series(
                name,
                Style.MARKERS,
                colour,
                x,
                y.stream().mapToDouble(Estimate::value).toArray(),
                y.stream().mapToDouble(each -> each.value() - each.error()).toArray(),
                y.stream().mapToDouble(each -> each.value() + each.error()).toArray());
    }

    /** A smooth function between two values. */
    public static Series curve(
            String name, Style style, int colour, double from, double to, DoubleUnaryOperator function) {
        double[] x = IntStream.rangeClosed(0, 200)
                .mapToDouble(i -> from + (to - from) * i / 200)
                .toArray();
        return new Series(name, style, colour, x, Arrays.stream(x).map(function).toArray());
    }
}
