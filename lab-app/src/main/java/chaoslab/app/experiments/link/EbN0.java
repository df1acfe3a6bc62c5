package chaoslab.app.experiments.link;

import static java.util.stream.Collectors.joining;

import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.masking.LabelledBits;
import chaoslab.core.internal.noise.Modulations;
import chaoslab.core.internal.noise.NoiseShape;
import chaoslab.core.internal.text.Unit;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.stat.StatUtils;

/** Error rates on the field's axis, beside those of ordinary modulation. */
public final class EbN0 {
    private static final int GREY = 6;
    /** The theory is drawn down to this rate, unless a count goes lower. */
    private static final double FLOOR = 1e-6;

    private static final int MOST_DCSK_CURVES = 3;

    /**
     * The result of a command or of a plan's step.
     *
     * @param settings of the bench, as typed. Points on different benches belong to different curves
     */
    public record Measured(JsonNode result, Map<String, String> settings) {}

    /** @param link all that tells its curve from another, in words */
    private record Point(List<String> link, double clocksPerBit, double noise, JsonNode figures) {
        double get(String key) {
            return figures.path(key).asDouble(Double.NaN);
        }
    }

    private EbN0() {}

    /** Of w with its noise, pooled over the captures that hold these bits. */
    static double lineVariance(List<LabelledBits> stretches) {
        List<double[]> lines =
                stretches.stream().map(stretch -> stretch.line().probed()).toList();
        return lines.stream().mapToDouble(w -> StatUtils.variance(w) * w.length).sum()
                / lines.stream().mapToDouble(w -> w.length).sum();
    }

    /** A curve for each link among the results. Empty unless two reliable points had different levels of noise. */
    public static Optional<Plot> plot(List<Measured> results) {
        List<Point> points = results.stream().flatMap(EbN0::points).toList();
        if (points.stream().map(Point::noise).distinct().count() < 2) return Optional.empty();

        List<List<String>> links = points.stream().map(Point::link).distinct().toList();
        List<Series> series = new ArrayList<>();
        Map<Long, Integer> colours = new LinkedHashMap<>();
        for (List<String> link : links) {
            List<Point> own = points.stream()
                    .filter(point -> point.link.equals(link))
                    .sorted(Comparator.comparingDouble(point -> point.get("ebn0_db")))
                    .toList();
            int colour = links.indexOf(link) % GREY;
            series.addAll(counted(name(link, links), colour, own));
            if (colours.size() < MOST_DCSK_CURVES)
                colours.putIfAbsent(Math.max(2, Math.round(own.get(0).clocksPerBit)), colour);
        }
        double floor = Math.min(
                FLOOR,
                points.stream()
                                .mapToDouble(point -> point.get("ber_high"))
                                .min()
                                .orElseThrow()
                        / 3);
        series.add(theory("BPSK", GREY, Modulations::bpsk, floor));
        colours.forEach((clocks, colour) -> series.add(theory(
                "DCSK, " + clocks + " clocks per bit", colour, db -> Modulations.dcsk(db, (double) clocks), floor)));
        return Optional.of(new Plot(
                "Error rate against Eb/N0",
                Plot.Axis.linear("Eb/N0 (dB)", Unit.NONE),
                Plot.Axis.logarithmic("Bit error rate", floor),
                series));
    }

    private static Stream<Point> points(Measured measured) {
        JsonNode result = measured.result;
        return result.path("points")
                .valueStream()
                .filter(point -> point.path("ebn0_db").isNumber()
                        && point.path("reliable").asBoolean())
                .map(point -> new Point(
                        link(measured, point),
                        result.path("clocks_per_bit").asDouble(),
                        result.path("noise_v").asDouble(),
                        point));
    }

    private static List<String> link(Measured measured, JsonNode point) {
        JsonNode result = measured.result;
        NoiseShape noise = NoiseShape.of(
                Conditions.parse(condition -> result.path(condition.key()).asText("")));
        return Stream.concat(
                        Stream.of(
                                result.path("receiver").asText(),
                                Unit.BIT_RATE.format(result.path("rate_bps").asDouble()),
                                Unit.VOLT.format(point.path("amplitude_v").asDouble(), 2),
                                result.path("mixing").asText() + " mixing",
                                noise.inWords()),
                        new TreeMap<>(measured.settings).entrySet().stream().map(String::valueOf))
                .toList();
    }

    /** The receiver, and whatever the curves do not all share. */
    private static String name(List<String> link, List<List<String>> all) {
        return link.stream()
                .filter(word -> word.equals(link.get(0)) || !all.stream().allMatch(other -> other.contains(word)))
                .collect(joining(", "));
    }

    /** A point with no errors shows only its interval, and the line does not join it. */
    private static List<Series> counted(String name, int colour, List<Point> points) {
        Function<String, double[]> column =
                key -> points.stream().mapToDouble(point -> point.get(key)).toArray();
        double[] x = column.apply("ebn0_db");
        double[] joined = Arrays.stream(column.apply("ber"))
                .map(ber -> ber > 0 ? ber : Double.NaN)
                .toArray();
        return List.of(
                new Series(
                        name,
                        Series.Style.MARKERS,
                        colour,
                        x,
                        column.apply("ber"),
                        column.apply("ber_low"),
                        column.apply("ber_high")),
                new Series("", Series.Style.LINE, colour, x, joined));
    }

    private static Series theory(String name, int colour, DoubleUnaryOperator rate, double floor) {
        double last = new BisectionSolver(0.01).solve(100, db -> rate.applyAsDouble(db) - floor, 0, 40);
        return Series.curve(name, Series.Style.DASHED, colour, 0, last, rate);
    }
}
