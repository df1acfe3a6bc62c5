package chaoslab.app.report.plot;

import chaoslab.core.internal.text.Text;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Draws a plot as SVG. The viewer supplies the font, so widths of text are estimates. */
public final class SvgPlot {

    private static final int WIDTH = 520;
    private static final int HEIGHT = 340;
    private static final int LEAST_LEFT = 62;
    private static final int RIGHT = WIDTH - 16;
    private static final int BELOW_FRAME = 44;
    private static final int LEAST_FRAME = 200;
    private static final int LEGEND_ROW = 17;
    private static final double LETTER_WIDTH = 6.9;
    private static final double DIGIT_WIDTH = 7.6;

    private final StringBuilder svg = new StringBuilder();
    private final AxisScale across;
    private final AxisScale up;
    private final int left;
    private int top;
    private int bottom;

    /** Where the legend's next entry begins. */
    private double legendEnd = WIDTH;
    /** Where the last mark's label ended, and its row. */
    private double labelEnd;

    private int labelRow;

    private SvgPlot(Plot plot) {
        across = plot.across();
        up = plot.up();
        // Room for the caption and the longest number.
        left = Math.max(
                LEAST_LEFT,
                24
                        + (int) (DIGIT_WIDTH
                                * up.ticks().stream()
                                        .mapToInt(tick -> tick.label().length())
                                        .max()
                                        .orElse(0)));
        top = plot.title().isEmpty() ? 12 : 32;
    }

    /** To stand in a page, which sets its size. */
    public static String draw(Plot plot) {
        SvgPlot drawing = drawn(plot);
        return Text.format("<svg viewBox='0 0 %d %d' %s</svg>", WIDTH, drawing.bottom + BELOW_FRAME, drawing.svg);
    }

    /** As a file of its own, which says so in a corner if its data are emulated. */
    public static String document(Plot plot, boolean emulated) {
        SvgPlot drawing = drawn(plot);
        int height = drawing.bottom + BELOW_FRAME;
        if (emulated)
            drawing.add(
                    "<text x='%d' y='%d' font-size='9' fill='#777' text-anchor='end'>emulated</text>",
                    RIGHT, height - 3);
        return Text.format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' style='background:#fff' %s</svg>\n",
                WIDTH, height, WIDTH, height, drawing.svg);
    }

    private static SvgPlot drawn(Plot plot) {
        SvgPlot drawing = new SvgPlot(plot);
        drawing.add(
                "role='img' font-family='sans-serif' font-size='12' fill='#222'><title>%s</title>",
                Markup.escape(plot.title()));
        drawing.title(plot.title());
        drawing.legend(plot.series());
        plot.shadings().forEach(drawing::colourKey);
        // Labels stand above the frame, where they hide no data.
        if (!plot.marks().isEmpty()) drawing.top += LEGEND_ROW;
        drawing.bottom = Math.max(HEIGHT - BELOW_FRAME, drawing.top + LEAST_FRAME);
        drawing.axes();
        plot.shadings().forEach(drawing::shade);
        plot.series().forEach(drawing::series);
        plot.marks().entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .forEach(mark -> drawing.mark(mark.getKey(), mark.getValue()));

        return drawing;
    }

    private void title(String title) {
        add(
                "<text x='%d' y='17' font-size='%.1f' font-weight='bold'>%s</text>",
                left, fitted(13, 1.15 * LETTER_WIDTH * title.length(), WIDTH - left), Markup.escape(title));
    }

    /** A font's size, made smaller for a text that would not fit. */
    private static double fitted(double size, double width, double room) {
        return size * Math.min(1, room / width);
    }

    private void legend(List<Series> all) {
        for (Series series : all) {
            if (series.name().isEmpty()) continue;
            double x = legendEntry(series.name());
            if (series.style() == Series.Style.MARKERS || series.style() == Series.Style.CLOUD)
                path(Series.Style.MARKERS, series, Text.format("M%.1f %.1fh0", x + 9, top - 13.0));
            else path(series.style(), series, Text.format("M%.1f %.1fh18", x, top - 13.0));
        }
        if (all.stream()
                .anyMatch(series -> IntStream.range(0, series.high().length).anyMatch(i -> series.isBound(i, up))))
            bound(legendEntry("upper bound") + 9, top - 17, "#555555");
    }

    /** Writes the name, and returns where its symbol begins. */
    private double legendEntry(String name) {
        double width = 34 + LETTER_WIDTH * name.length();
        if (legendEnd + width > WIDTH) {
            top += LEGEND_ROW;
            legendEnd = left;
        }
        double x = legendEnd;
        add(
                "<text x='%.1f' y='%d' font-size='%.1f'>%s</text>",
                x + 23, top - 9, fitted(12, width, WIDTH - left), Markup.escape(name));
        legendEnd += width;
        return x;
    }

    /** An open triangle that points down from the bound. */
    private void bound(double x, double y, String colour) {
        add("<path d='M%.1f %.1fh9l-4.5 8z' fill='none' stroke='%s' stroke-width='1.4'/>", x - 4.5, y, colour);
    }

    private void colourKey(Heatmap heatmap) {
        top += LEGEND_ROW;
        String low = heatmap.label() + "  " + Text.significant(heatmap.range().getMin(), 2);
        double x = left + 6 + LETTER_WIDTH * low.length();
        add("<text x='%.1f' y='%d' text-anchor='end'>%s</text>", x - 6, top - 9, Markup.escape(low));
        for (String colour : Heatmap.COLOURS) {
            add("<path d='M%.1f %dh16v10h-16z' fill='%s'/>", x, top - 18, colour);
            x += 16;
        }
        add(
                "<text x='%.1f' y='%d'>%s</text>",
                x + 6, top - 9, Text.significant(heatmap.range().getMax(), 2));
    }

    private void shade(Heatmap heatmap) {
        double[] xs = Arrays.stream(Heatmap.edges(heatmap.x()))
                .map(edge -> tenths(x(edge)))
                .toArray();
        double[] ys = Arrays.stream(Heatmap.edges(heatmap.y()))
                .map(edge -> tenths(y(edge)))
                .toArray();
        DoubleSummaryStatistics range = heatmap.range();
        Map<Integer, StringBuilder> cells = new TreeMap<>();
        for (int row = 0; row < ys.length - 1; row++) {
            double[] values = heatmap.values()[row];
            for (int from = 0, to = 1; to <= values.length; to++) {
                int level = Heatmap.level(values[from], range);
                if (to < values.length && Heatmap.level(values[to], range) == level) continue;
                cells.computeIfAbsent(level, first -> new StringBuilder())
                        .append("M" + xs[from] + " " + ys[row] + "H" + xs[to] + "V" + ys[row + 1] + "H" + xs[from]
                                + "z");
                from = to;
            }
        }
        cells.forEach((level, path) ->
                add("<path d='%s' fill='%s' shape-rendering='crispEdges'/>", path, Heatmap.COLOURS.get(level)));
    }

    private void axes() {
        // An axis with no caption only holds a lone point, and its numbers mean nothing.
        List<AxisScale.Tick> ticks = across.caption().isEmpty() ? List.of() : across.ticks();
        int longest =
                ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(1);
        double size = fitted(12, LETTER_WIDTH * longest * ticks.size(), RIGHT - left);
        for (AxisScale.Tick tick : ticks) {
            double x = left + tick.place() * (RIGHT - left);
            add(
                    "<path d='M%.1f %dV%d' stroke='#e6e6e6'/><text x='%.1f' y='%d' font-size='%.1f' text-anchor='middle'>%s</text>",
                    x, top, bottom, x, bottom + 16, size, Markup.escape(tick.label()));
        }
        for (AxisScale.Tick tick : up.ticks()) {
            double y = bottom - tick.place() * (bottom - top);
            add(
                    "<path d='M%d %.1fH%d' stroke='#e6e6e6'/><text x='%d' y='%.1f' text-anchor='end'>%s</text>",
                    left, y, RIGHT, left - 6, y + 4, tick.label());
        }
        add("<path d='M%d %dH%dV%dH%dz' fill='none' stroke='#999'/>", left, top, RIGHT, bottom, left);
        add(
                "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
                (left + RIGHT) / 2, bottom + BELOW_FRAME - 9, Markup.escape(across.caption()));
        add(
                "<text transform='translate(13 %d)rotate(-90)' text-anchor='middle'>%s</text>",
                (top + bottom) / 2, Markup.escape(up.caption()));
    }

    private void series(Series series) {
        boolean joined = series.style() == Series.Style.LINE || series.style() == Series.Style.DASHED;
        StringBuilder points = new StringBuilder();
        StringBuilder bars = new StringBuilder();
        boolean penDown = false;
        for (int i = 0; i < series.x().length; i++) {
            boolean shown = across.shows(series.x()[i]) && up.shows(series.y()[i]);
            if (shown)
                points.append(penDown ? 'L' : 'M')
                        .append(tenths(x(series.x()[i])))
                        .append(' ')
                        .append(tenths(y(series.y()[i])))
                        .append(joined ? "" : "h0");
            penDown = shown && joined;
            if (!across.shows(series.x()[i])) continue;
            if (series.isBound(i, up)) bound(x(series.x()[i]), y(series.high()[i]), series.hex(false));
            else if (i < series.high().length && up.shows(series.high()[i])) {
                bars.append(Text.format(
                        "M%.1f %.1fh6m-3 0V%.1f", x(series.x()[i]) - 3, y(series.high()[i]), y(series.low()[i])));
                if (up.shows(series.low()[i])) bars.append("m-3 0h6");
            }
        }
        if (!bars.isEmpty()) path(Series.Style.LINE, series, bars.toString());
        path(series.style(), series, points.toString());
    }

    private void path(Series.Style style, Series series, String data) {
        String pen = switch (style) {
            case LINE -> "stroke-width='1.4' stroke-linejoin='round'";
            case DASHED -> "stroke-width='1.3' stroke-dasharray='5 4'";
            case CLOUD -> "stroke-width='1.8' stroke-linecap='round' stroke-opacity='.6'";
            case MARKERS -> "stroke-width='6.5' stroke-linecap='" + (series.round() % 2 == 0 ? "round'" : "square'");
        };
        add("<path d='%s' fill='none' stroke='%s' %s/>", data, series.hex(false), pen);
        // Where the colours repeat, the markers differ: round, square, and then each of them open.
        if (style == Series.Style.MARKERS && series.round() % 4 >= 2)
            add("<path d='%s' fill='none' stroke='#fff' %s/>", data, pen.replace("6.5", "3.5"));
    }

    /** The line and the label lie on white, so that they show on a dark shading too. */
    private void mark(String label, double at) {
        double width = 8 + LETTER_WIDTH * label.length();
        double start = Math.max(left + 2, Math.min(RIGHT - 2 - width, x(at) - width / 2));
        labelRow = start < labelEnd ? labelRow + 1 : 0;
        labelEnd = start + width;
        int y = top - LEGEND_ROW - 2 + labelRow * (LEGEND_ROW + 2);
        add("<path d='M%.1f %dV%d' stroke='#fff' stroke-width='2'/>", x(at), y, bottom);
        add("<path d='M%.1f %dV%d' stroke='#222' stroke-dasharray='2 3'/>", x(at), y, bottom);
        add(
                "<rect x='%.1f' y='%d' width='%.1f' height='%d' rx='3' fill='#fff' stroke='#999'/>",
                start, y, width, LEGEND_ROW);
        add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", start + width / 2, y + 13, Markup.escape(label));
    }

    private double x(double value) {
        return left + across.place(value) * (RIGHT - left);
    }

    private double y(double value) {
        return bottom - up.place(value) * (bottom - top);
    }

    private static double tenths(double pixels) {
        return Math.rint(10 * pixels) / 10;
    }

    private void add(String pattern, Object... values) {
        svg.append(Text.format(pattern, values));
    }
}
