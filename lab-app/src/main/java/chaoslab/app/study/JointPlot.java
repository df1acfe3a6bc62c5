package chaoslab.app.study;

import chaoslab.app.experiments.link.EbN0;
import chaoslab.app.report.Section;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.text.Unit;
import chaoslab.instruments.internal.io.Csv;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One figure of a table against one column, with a curve for whatever else differs, and 95 % intervals. */
public final class JointPlot {

    private static final int GREY = 6;
    private static final int MOST_DCSK_CURVES = 3;

    /** The theory is drawn down to this rate, unless a count goes lower. */
    private static final double LOWEST_THEORY = 1e-6;

    /** Values that span this factor, and crowd at its low end, get a logarithmic axis. */
    private static final double WIDE = 100;

    private final String x;
    private final String y;
    private final List<Curves.Curve> curves;

    /** The values of x, unless they are all numbers. */
    private final List<String> words;

    /** @param by columns that part the curves even where nothing else does */
    public JointPlot(KeyedTable data, String x, String y, List<String> by) {
        this(x, y, Curves.of(data, x, y, by));
    }

    private JointPlot(String x, String y, List<Curves.Curve> curves) {
        this.x = x;
        this.y = y;
        this.curves = curves;
        words = rows().allMatch(row -> row.cell(x).isNumber())
                ? List.of()
                : rows().map(row -> word(row)).distinct().toList();
    }

    /** The main figures, and then error rates against Eb/N0. */
    public static List<Plot> all(KeyedTable data, List<String> by) {
        return Stream.concat(ofMainFigures(data, by).stream(), againstEbN0(data).stream())
                .toList();
    }

    /** Each main figure against the first key that varies, or else against the run. */
    public static List<Plot> ofMainFigures(KeyedTable data, List<String> by) {
        List<Plot> plots = new ArrayList<>();
        for (String figure : data.mainFigures()) {
            List<ResultTable.Row> rows = data.table().rows().stream()
                    .filter(row -> row.figure(figure).isPresent() || !row.reliable())
                    .toList();
            // What varies within a run comes before what only tells runs apart.
            Stream<String> within = rows.stream()
                    .collect(Collectors.groupingBy(
                            row -> row.cell(ColumnNames.RUN), LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .flatMap(own -> Curves.varying(data.keysOf(figure), own).stream());
            Stream<String> between = Curves.varying(data.keysOf(figure), rows).stream()
                    .filter(key -> rows.stream().allMatch(row -> row.cell(key).isNumber()));
            Stream.of(within, between, Curves.varying(List.of(ColumnNames.RUN), rows).stream())
                    .flatMap(keys -> keys)
                    .findFirst()
                    .map(key -> new JointPlot(
                            data,
                            key,
                            figure,
                            by.stream().filter(other -> !other.equals(key)).toList()))
                    .filter(plot -> plot.points() > 0)
                    .map(JointPlot::plot)
                    .ifPresent(plots::add);
        }

        return plots;
    }

    /** Empty if there are no plots. */
    public static Optional<Section> section(String title, List<Plot> plots) {
        return plots.isEmpty()
                ? Optional.empty()
                : Optional.of(new Section(
                        title,
                        List.of(
                                "Bars are 95 % intervals. No line joins a point that is only an upper bound, or that is not reliable."),
                        List.of(),
                        plots));
    }

    /** Empty unless two reliable points had different levels of noise. */
    public static Optional<Plot> againstEbN0(KeyedTable data) {
        JointPlot plot = new JointPlot(data, "ebn0_db", "ber", List.of());
        return plot.rows()
                                .filter(ResultTable.Row::reliable)
                                .map(row -> row.number(Condition.NOISE.key()))
                                .distinct()
                                .count()
                        < 2
                ? Optional.empty()
                : Optional.of(plot.plot());
    }

    /** How many have a value. */
    public long points() {
        return rows().filter(row -> !Double.isNaN(row.number(y))).count();
    }

    public long unreliable() {
        return rows().filter(row -> !row.reliable(y)).count();
    }

    /** The names of the runs that have a point on it. */
    public Set<String> runs() {
        return rows().filter(row -> row.figure(y).isPresent())
                .map(row -> row.cell(ColumnNames.RUN).asText())
                .collect(Collectors.toSet());
    }

    /** @param names one for each curve */
    public JointPlot renamed(List<String> names) {
        if (names.size() != curves.size())
            throw new InvalidInputException(
                    "The curves number " + curves.size() + ", and their labels " + names.size() + ".",
                    "Give one for each, in this order: " + String.join("; ", names()) + ".");
        return new JointPlot(
                x,
                y,
                IntStream.range(0, names.size())
                        .mapToObj(i ->
                                new Curves.Curve(names.get(i), curves.get(i).rows()))
                        .toList());
    }

    public List<String> names() {
        return curves.stream().map(Curves.Curve::name).toList();
    }

    /** Needs at least one point. */
    public Plot plot() {
        List<Series> series = new ArrayList<>();
        List<Series> doubtful = new ArrayList<>();
        for (int i = 0; i < curves.size(); i++) {
            // Side by side over a word, so that their bars do not hide each other.
            double shift = words.isEmpty() ? 0 : Math.min(0.08, 0.5 / curves.size()) * (i - (curves.size() - 1) / 2.0);
            List<ResultTable.Row> rows = sorted(curves.get(i));
            String name = curves.get(i).name()
                    + (rows.stream().anyMatch(row -> row.reliable(y)) || curves.size() == 1
                            ? ""
                            : " (no reliable point)");
            Series good = markers(name, colour(i), rows, shift, true);
            series.add(good);
            if (words.isEmpty()) series.add(new Series("", Series.Style.LINE, colour(i), good.x(), good.y()));
            if (rows.stream().anyMatch(row -> !row.reliable(y) && !Double.isNaN(row.number(y))))
                doubtful.add(markers(doubtful.isEmpty() ? "not reliable" : "", GREY, rows, shift, false));
        }
        series.addAll(doubtful);
        if (!words.isEmpty())
            series.add(new Series("", Series.Style.LINE, GREY, new double[] {-0.5, words.size() - 0.5}, new double[] {
                Double.NaN, Double.NaN
            }));
        ResultTable.Row sample =
                rows().filter(row -> !Double.isNaN(row.number(y))).findFirst().orElseThrow();
        String against = ColumnNames.condition(x).isPresent() || x.matches("run|receiver")
                ? ColumnNames.label(x, sample).toLowerCase(Locale.ROOT)
                : ColumnNames.label(x, sample);
        String title = (ColumnNames.label(y, sample) + " against " + against).replaceAll(" \\([^)]*\\)", "");
        Plot.Axis up = ColumnNames.axis(y, sample);
        if (ColumnNames.isErrorRate(y)) {
            // The interval of a single error reaches down several decades, which would hold nothing else.
            double floor = lowestRate() / 10;
            if (ColumnNames.leaf(x).equals("ebn0_db")) {
                floor = Math.min(floor, LOWEST_THEORY);
                series.addAll(EbN0.theory(coloursByClocksPerBit(), floor));
            }
            up = up.inDecades(floor);
        }
        return new Plot(title, across(sample), up, series, gaps());
    }

    /** A row for each point, in SI. */
    public String csv() {
        StringBuilder text = new StringBuilder(Csv.header(List.of("curve", x, y, y + "_low", y + "_high", "reliable")));
        for (Curves.Curve curve : curves) {
            for (ResultTable.Row row : sorted(curve)) {
                Optional<ResultPaths.Figure> interval = row.figure(y).filter(ResultPaths.Figure::hasError);
                text.append(String.join(
                        ",",
                        Csv.text(curve.name()),
                        row.cell(x).isNumber()
                                ? Csv.number(row.number(x))
                                : Csv.text(row.cell(x).asText()),
                        Csv.number(row.number(y)),
                        Csv.number(interval.map(ResultPaths.Figure::low).orElse(Double.NaN)),
                        Csv.number(interval.map(ResultPaths.Figure::high).orElse(Double.NaN)),
                        row.reliable(y) + "\n"));
            }
        }
        return text.toString();
    }

    /** Grey is kept for theory and for doubt. */
    private static int colour(int curve) {
        return curve + curve / GREY;
    }

    private Stream<ResultTable.Row> rows() {
        return curves.stream().flatMap(curve -> curve.rows().stream());
    }

    private List<ResultTable.Row> sorted(Curves.Curve curve) {
        return curve.rows().stream()
                .sorted(Comparator.comparingDouble(this::place))
                .toList();
    }

    private double place(ResultTable.Row row) {
        return words.isEmpty() ? row.number(x) : words.indexOf(word(row));
    }

    private String word(ResultTable.Row row) {
        return row.cell(x).isNumber()
                ? ColumnNames.unit(x, row).format(row.number(x))
                : row.cell(x).asText();
    }

    /** Rows of the other kind leave gaps. */
    private Series markers(String name, int colour, List<ResultTable.Row> rows, double shift, boolean reliable) {
        Function<ToDoubleFunction<ResultPaths.Figure>, double[]> part = read -> rows.stream()
                .mapToDouble(row -> row.figure(y)
                        .filter(figure -> row.reliable(y) == reliable)
                        .map(read::applyAsDouble)
                        .orElse(Double.NaN))
                .toArray();
        return new Series(
                name,
                Series.Style.MARKERS,
                colour,
                rows.stream().mapToDouble(row -> place(row) + shift).toArray(),
                part.apply(ResultPaths.Figure::value),
                part.apply(figure -> figure.hasError() ? figure.low() : Double.NaN),
                part.apply(figure -> figure.hasError() ? figure.high() : Double.NaN));
    }

    private Plot.Axis across(ResultTable.Row sample) {
        Plot.Axis axis = Plot.Axis.linear(ColumnNames.label(x, sample), ColumnNames.unit(x, sample))
                .showing(x);
        if (!words.isEmpty())
            return Plot.Axis.linear(axis.label(), Unit.NONE)
                    .named(IntStream.range(0, words.size())
                            .mapToObj(i -> new Plot.Axis.Name(i, words.get(i)))
                            .toList());
        double[] values = rows().mapToDouble(this::place).distinct().sorted().toArray();
        double last = values[values.length - 1];
        boolean crowded = values.length > 2
                && values[0] > 0
                && last >= WIDE * values[0]
                && values[(values.length - 1) / 2] < last / 5;
        return crowded && !x.endsWith("_db") ? axis.inDecades(0) : axis;
    }

    /** One mark, at the first place where no curve has a value, such as a clock that stalls the boards. */
    private Map<String, Double> gaps() {
        Set<Double> measured = rows().filter(row -> !Double.isNaN(row.number(y)))
                .map(this::place)
                .collect(Collectors.toSet());
        List<ResultTable.Row> gaps = rows().filter(row -> !measured.contains(place(row)))
                .sorted(Comparator.comparingDouble(this::place))
                .toList();
        if (gaps.isEmpty()) return Map.of();
        long others = gaps.stream().map(this::place).distinct().count() - 1;
        return Map.of(
                "no value at " + word(gaps.get(0)) + (others == 0 ? "" : " and " + others + " more"),
                place(gaps.get(0)));
    }

    private Map<Long, Integer> coloursByClocksPerBit() {
        Map<Long, Integer> colours = new LinkedHashMap<>();
        for (int i = 0; i < curves.size() && colours.size() < MOST_DCSK_CURVES; i++) {
            double clocks =
                    curves.get(i).rows().get(0).number(ResultPaths.join(ResultPaths.parent(y), "clocks_per_bit"));
            if (!Double.isNaN(clocks)) colours.putIfAbsent(Math.max(2, Math.round(clocks)), colour(i));
        }
        return colours;
    }

    private double lowestRate() {
        return rows().flatMap(row -> row.figure(y).stream())
                .mapToDouble(figure -> figure.value() > 0 ? figure.value() : figure.high())
                .filter(rate -> rate > 0)
                .min()
                .orElse(1);
    }
}
