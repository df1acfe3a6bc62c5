package chaoslab.app.trend;

import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.app.study.ColumnNames;
import chaoslab.core.internal.text.Unit;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One figure against the date, with a curve for each serial number. */
final class TrendPlot {
    private static final int RED = 1;
    private static final int COLOURS = 7;
    private static final int MOST_TICKS = 5;
    private static final long DAY = 86_400;
    private static final List<Long> TICK_SECONDS = List.of(
            1L, 5L, 15L, 60L, 300L, 900L, 3600L, 3 * 3600L, 6 * 3600L, DAY / 2, DAY, 2 * DAY, 7 * DAY, 14 * DAY,
            30 * DAY, 91 * DAY, 365 * DAY);

    private TrendPlot() {}

    /** @param bySerial the same figure on each serial number */
    static Plot of(Map<String, FigureTrend> bySerial, Predicate<FigureTrend> drifted) {
        FigureTrend first = bySerial.values().iterator().next();
        LongSummaryStatistics dates = bySerial.values().stream()
                .flatMap(trend -> trend.all().stream())
                .mapToLong(TrendPlot::second)
                .summaryStatistics();
        List<Series> series = new ArrayList<>();
        // Red is kept for a drift.
        Iterator<Integer> colours = Stream.iterate(0, colour -> colour + 1)
                .filter(colour -> colour % COLOURS != RED)
                .iterator();
        bySerial.forEach((serial, trend) -> {
            Series points = markers(serial, colours.next(), trend.all(), dates.getMin());
            series.addAll(List.of(points, new Series("", Series.Style.LINE, points.colour(), points.x(), points.y())));
        });
        List<Reading> alarms = bySerial.values().stream()
                .filter(drifted)
                .flatMap(trend -> trend.latest().stream())
                .toList();
        if (!alarms.isEmpty()) series.add(markers("drifted", RED, alarms, dates.getMin()));
        Reading sample = first.all().get(0);
        return new Plot(
                first.name(),
                dateAxis(dates.getMin(), dates.getMax()),
                ColumnNames.axis(sample.column(), sample.row()),
                series);
    }

    private static long second(Reading reading) {
        return RunHistory.started(reading.run()).getEpochSecond();
    }

    private static Series markers(String name, int colour, List<Reading> readings, long origin) {
        Function<ToDoubleFunction<Reading>, double[]> column =
                part -> readings.stream().mapToDouble(part).toArray();
        return new Series(
                name,
                Series.Style.MARKERS,
                colour,
                column.apply(each -> (double) (second(each) - origin)),
                column.apply(each -> each.figure().value()),
                column.apply(each -> each.figure().low()),
                column.apply(each -> each.figure().high()));
    }

    /** In seconds from the first date. */
    private static Plot.Axis dateAxis(long first, long last) {
        long step = TICK_SECONDS.stream()
                .filter(seconds -> (last - first) / seconds < MOST_TICKS)
                .findFirst()
                .orElse((last - first) / MOST_TICKS);
        boolean oneDay = first / DAY == last / DAY;
        String pattern = step >= DAY ? "yyyy-MM-dd" : (oneDay ? "" : "MM-dd ") + (step < 60 ? "HH:mm:ss" : "HH:mm");
        return Plot.Axis.linear((oneDay ? "Time on " + format("yyyy-MM-dd", first) : "Date") + " (UTC)", Unit.NONE)
                .named(LongStream.iterate(first + Math.floorMod(-first, step), at -> at <= last, at -> at + step)
                        .mapToObj(at -> new Plot.Axis.Name((double) (at - first), format(pattern, at)))
                        .toList());
    }

    private static String format(String pattern, long second) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.ofEpochSecond(second));
    }
}
