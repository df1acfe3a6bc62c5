package chaoslab.app.study;

import chaoslab.app.experiments.Experiments;
import chaoslab.app.job.Command;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Outcome;
import chaoslab.app.report.Section;
import chaoslab.app.report.Tone;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.app.store.Json;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.stats.CrossingSearch;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --cross} runs: a search for the value of one key at which a result crosses a level.
 *
 * @param option the command's own, each as NAME=VALUE
 */
@Command(
        name = "margin",
        rerun = Command.Rerun.RESUME,
        result = Margin.Result.class,
        title = "Margin",
        summary = "Find where a result crosses a level.",
        example = "")
public record Margin(
        @Param(help = "The command") String command,
        @Param(help = "Its options") List<String> option,
        @Param(help = "KEY=FROM:TO, such as noise=0:100mV") String cross,

        @Param(help = "RESULT=LEVEL, such as correlation=0.9")
        String at)
        implements Study {

    private static final double PRECISION = 0.05;
    private static final int USUAL_MEASUREMENTS = 12;
    private static final double ERRORS_IN_AN_INTERVAL = 2 * 1.96;

    /** A count of none is taken as this fraction of its upper bound, to within a factor of e. */
    private static final double NONE_COUNTED = 1 / 7.0;

    /** @param crossing with its 95 % interval; NaN unless there is exactly one */
    public record Result(
            String command,
            String key,
            String figure,
            double level,
            double crossing,
            double crossingLow,
            double crossingHigh,
            int measurements,
            boolean reliable,
            @Nullable String reason,
            String table) {}

    private Assignment range() {
        return Assignment.parse(cross, "--cross", "KEY=FROM:TO, such as noise=0:100mV");
    }

    private Assignment target() {
        return Assignment.parse(at, "--at", "RESULT=LEVEL, such as correlation=0.9");
    }

    private StudyKey key() {
        return StudyKey.named(Experiments.named(command), range().key());
    }

    /** Whether that row's crossing is of the same key, figure and level as this search's. */
    public boolean gave(ResultTable.Row row) {
        return row.cell("key").asText().equals(key().column())
                && row.cell("figure").asText().equals(figure())
                && row.number("level") == level();
    }

    /** That of the crossing. */
    public Unit unit() {
        return key().unit()
                .orElseThrow(() -> new InvalidInputException(
                        key().name() + " is not a number, so it has no crossing.", "Use --sweep for it."));
    }

    private double[] ends() {
        double[] ends = Stream.of(range().value().split(":", -1))
                .mapToDouble(unit()::parse)
                .sorted()
                .toArray();
        if (ends.length != 2 || ends[0] == ends[1])
            throw new InvalidInputException(
                            Text.quote(range().value()) + " is not a range.", "Give its two ends, as in noise=0:100mV.")
                    .at("--cross");
        return ends;
    }

    private String figure() {
        return ResultPaths.known(
                target().key(),
                ResultPaths.names(Experiments.named(command).command().result(), "")
                        .distinct()
                        .toList());
    }

    private double level() {
        return ResultPaths.unitOf(figure()).parse(target().value());
    }

    @Override
    public List<Step> steps() {
        return new Grid(Map.of(
                        key(), Arrays.stream(ends()).mapToObj(key()::text).toList()))
                .steps(Step.parse(command, option));
    }

    @Override
    public void check(RunContext context) {
        Class<?> type = Experiments.named(command).command().result();
        if (!ResultPaths.hasError(type, figure()))
            throw new InvalidInputException(
                    figure() + " has no stated error, so its crossing would have no interval.",
                    "Choose a figure that has one, such as correlation or ber.");
        Step base = Step.parse(command, option);
        boolean severalPoints = CommandDeclaration.valuesOf(
                        steps().get(0).request().task())
                .values()
                .stream()
                .anyMatch(value -> value instanceof List<?> list && list.size() > 1 && list.get(0) instanceof Double);
        if (severalPoints || base.options().containsKey("shard"))
            throw new InvalidInputException(
                    "A search needs one whole point at a time.",
                    "Give lists with --sweep, which finds a crossing for each value and can be sharded.");
        double unused = level();
        steps().forEach(step -> step.check(context));
    }

    @Override
    public double seconds(RunContext context) {
        return USUAL_MEASUREMENTS * steps().get(1).within(context, task -> task.seconds(context));
    }

    @Override
    public TaskResult run(RunContext context) {
        StudyKey key = key();
        List<ResultTable.Row> rows = new ArrayList<>();
        CrossingSearch.Found found = CrossingSearch.of(
                x -> {
                    Step step = Step.parse(command, option).at(key, key.text(x));
                    TaskResult result = step.runOrDead(context);
                    ResultTable.Row row = step.table(context, Json.tree(result.result()), result.outcome())
                            .rows()
                            .get(0);
                    rows.add(row);
                    return sample(row);
                },
                ends()[0],
                ends()[1],
                PRECISION);
        rows.sort(Comparator.comparingDouble(row -> row.number(key.column())));
        Optional<String> reason = doubt(found, rows);
        CrossingSearch.Crossing one = found.crossings().size() == 1
                ? found.crossings().get(0)
                : new CrossingSearch.Crossing(Double.NaN, Double.NaN, Double.NaN);
        if (reason.isEmpty() && !found.precise())
            context.notice(
                    "The search ended before the crossing was known to 5 %. Give more clocks or bits for each point.");
        Result result = new Result(
                command,
                key.column(),
                figure(),
                level(),
                one.value(),
                one.low(),
                one.high(),
                rows.size(),
                reason.isEmpty(),
                reason.orElse(null),
                new ResultTable(rows).write(context.run()));
        String words = Text.format(
                "%s crosses %s at %s %s (95 %%: %s to %s), from %d measurements",
                figure(),
                target().value(),
                key.name(),
                unit().format(one.value(), 3),
                unit().format(one.low(), 3),
                unit().format(one.high(), 3),
                rows.size());
        return new TaskResult(
                result,
                List.of(
                        reason.map(why -> new TaskResult.Line("No margin", why, Tone.DOUBTFUL))
                                .orElse(new TaskResult.Line("Margin", words)),
                        new TaskResult.Line("Table", result.table)),
                List.of(section(rows, one.value())),
                reason.map(why -> Outcome.of(Outcome.Kind.INCONCLUSIVE, why)).orElse(Outcome.DONE));
    }

    /** An error rate changes by orders of magnitude, and is nearly straight in its logarithm. */
    private boolean isRate() {
        return figure().matches("(.*\\.)?ber") && level() > 0;
    }

    private CrossingSearch.Sample sample(ResultTable.Row row) {
        double x = row.number(key().column());
        Optional<ResultPaths.Figure> measured = row.figure(figure()).filter(found -> row.reliable());
        if (measured.isEmpty()) return new CrossingSearch.Sample(x, Double.NaN, Double.NaN);
        ResultPaths.Figure found = measured.get();
        if (!isRate())
            return new CrossingSearch.Sample(
                    x, found.value() - level(), (found.high() - found.low()) / ERRORS_IN_AN_INTERVAL);
        if (found.low() == 0)
            return new CrossingSearch.Sample(
                    x, Math.log(Math.max(found.value(), NONE_COUNTED * found.high()) / level()), 1);
        return new CrossingSearch.Sample(
                x, Math.log(found.value() / level()), Math.log(found.high() / found.low()) / ERRORS_IN_AN_INTERVAL);
    }

    private Optional<String> doubt(CrossingSearch.Found found, List<ResultTable.Row> rows) {
        String between = found.crossings().stream()
                .map(each -> "between " + unit().format(each.low(), 3) + " and " + unit().format(each.high(), 3))
                .collect(Collectors.joining(", and "));
        String what = figure() + " crosses " + target().value();
        if (found.crossings().size() > 1)
            return Optional.of(what + " more than once: " + between + ". Narrow the range.");
        double low = found.crossings().isEmpty()
                ? Double.NEGATIVE_INFINITY
                : found.crossings().get(0).low();
        double high = found.crossings().isEmpty()
                ? Double.POSITIVE_INFINITY
                : found.crossings().get(0).high();
        Optional<String> gap = rows.stream()
                .filter(row -> !row.reliable() && row.number(key().column()) > low && row.number(key().column()) < high)
                .findFirst()
                .map(row -> "The point at " + key().inWords(row.cell(key().column())) + " is not reliable: "
                        + row.cell("reason").asText());
        if (found.crossings().size() == 1) return gap.map(why -> what + " somewhere " + between + ". " + why);
        boolean above = found.samples().stream().anyMatch(sample -> sample.y() > 0);
        boolean below = found.samples().stream().anyMatch(sample -> sample.y() < 0);
        String side = above == below ? "is not clearly on both sides of " : above ? "stays above " : "stays below ";
        return Optional.of("There is no crossing: " + figure() + " " + side + target().value() + " in this range. "
                + gap.orElse(above && below ? "Give more clocks or bits." : "Widen the range."));
    }

    private Section section(List<ResultTable.Row> rows, double crossing) {
        List<ResultTable.Row> shown = rows.stream()
                .filter(row -> row.reliable() && row.figure(figure()).isPresent())
                .toList();
        Function<ToDoubleFunction<ResultPaths.Figure>, double[]> column = part -> shown.stream()
                .map(row -> row.figure(figure()).orElseThrow())
                .mapToDouble(part)
                .toArray();
        Series points = new Series(
                "measured, with its 95 % interval",
                Series.Style.MARKERS,
                0,
                shown.stream().mapToDouble(row -> row.number(key().column())).toArray(),
                column.apply(ResultPaths.Figure::value),
                column.apply(ResultPaths.Figure::low),
                column.apply(ResultPaths.Figure::high));
        Plot.Axis y = isRate()
                ? Plot.Axis.logarithmic("Bit error rate", level() / 1000)
                : Plot.Axis.linear(figure(), ResultPaths.unitOf(figure()));
        Plot plot = new Plot(
                figure() + " against " + key().name(),
                key().axis(),
                y,
                List.of(points, new Series("level", Series.Style.DASHED, 6, ends(), new double[] {level(), level()})),
                Double.isNaN(crossing) ? Map.of() : Map.of("crossing", crossing));
        return new Section(
                "The search",
                List.of("A coarse grid brackets the crossing, and the later points are spent beside it."),
                List.of(),
                List.of(plot));
    }
}
