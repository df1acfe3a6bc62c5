package chaoslab.app.report.plot;

import chaoslab.core.Estimate;
import chaoslab.core.internal.text.StoredFormat;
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
@StoredFormat
public record Series(String name, Style style, int colour, double[] x, double[] y, double[] low, double[] high) {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart, and a grey. */
    private static final List<String> ON_LIGHT =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555");

    private static final List<String> ON_DARK =
            List.of("#56b4e9", "#f0813a", "#2ec49a", "#e39ac4", "#f0e442", "#4a8fd6", "#b5bcc4");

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

    public String hex(boolean onDark) {
        return (onDark ? ON_DARK : ON_LIGHT).get(colour % ON_LIGHT.size());
    }

    /** Whether only the top of a point's interval can be shown, as for no errors on a logarithmic axis. */
    public boolean isBound(int point, AxisScale up) {
        return point < high.length && !up.shows(y[point]) && up.shows(high[point]);
    }

    /** How often the palette has been used up before this colour. */
    int round() {
        return colour / ON_LIGHT.size();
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
