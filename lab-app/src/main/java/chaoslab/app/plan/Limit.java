package chaoslab.app.plan;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Unit;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bounds on one of a step's results.
 *
 * @param where the points that it applies to; all, if it is empty
 */
record Limit(String result, Map<String, Double> where, double min, double max) {

    static Unit unitOf(String key) {
        return Stream.of(Unit.values())
                .filter(unit -> key.matches(".*_" + unit.symbol().toLowerCase(Locale.ROOT) + "(_\\d+)?")
                        && unit != Unit.NONE
                        && !key.contains("_per_"))
                .findFirst()
                .orElse(Unit.NONE);
    }

    static boolean same(double a, double b) {
        return Math.abs(a - b) <= 1e-6 * Math.abs(b) + 1e-12;
    }

    String inWords() {
        Unit unit = unitOf(result);
        return result
                + (min == Double.NEGATIVE_INFINITY ? "" : " at least " + unit.format(min))
                + (Double.isFinite(min) && Double.isFinite(max) ? " and" : "")
                + (max == Double.POSITIVE_INFINITY ? "" : " at most " + unit.format(max))
                + where.entrySet().stream()
                        .map(each ->
                                each.getKey() + " = " + unitOf(each.getKey()).format(each.getValue()))
                        .collect(joining(", ", where.isEmpty() ? "" : " where ", ""));
    }

    List<Check> judge(String step, JsonNode found) {
        List<Map<String, ResultPaths.Figure>> rows = ResultPaths.rows(found);
        List<Map<String, ResultPaths.Figure>> points =
                rows.size() > 1 && rows.stream().skip(1).anyMatch(row -> row.containsKey(result))
                        ? rows.subList(1, rows.size())
                        : rows;
        List<Map<String, ResultPaths.Figure>> chosen = points.stream()
                .filter(row -> row.containsKey(result)
                        && where.entrySet().stream()
                                .allMatch(each -> same(valueBeside(row, each.getKey()), each.getValue())))
                .toList();
        if (chosen.isEmpty() || valueBeside(rows.get(0), "reliable") == 0)
            return List.of(Check.without(
                    step,
                    inWords(),
                    Verdict.INCONCLUSIVE,
                    found.findPath("reason").isTextual()
                            ? found.findPath("reason").asText()
                            : "the step gave no such result"));
        return IntStream.range(0, chosen.size())
                .mapToObj(i -> judge(
                        step,
                        inWords() + (chosen.size() > 1 ? ", point " + (i + 1) : ""),
                        requireNonNull(chosen.get(i).get(result))))
                .toList();
    }

    private Check judge(String step, String name, ResultPaths.Figure figure) {
        double value = figure.value();
        double low = figure.low();
        double high = figure.high();
        if (Double.isNaN(value)) return Check.without(step, name, Verdict.INCONCLUSIVE, "it could not be measured");
        Verdict verdict = low >= min && high <= max
                ? Verdict.PASS
                : high < min || low > max ? Verdict.FAIL : Verdict.INCONCLUSIVE;
        Unit unit = unitOf(result);
        return new Check(
                step,
                name,
                NameParser.label(verdict),
                value,
                low,
                high,
                "measured " + unit.format(value, 4)
                        + (figure.hasError()
                                ? " (95 %: " + unit.format(low, 4) + " to " + unit.format(high, 4) + ")"
                                : ", with no stated error"));
    }

    private double valueBeside(Map<String, ResultPaths.Figure> row, String key) {
        ResultPaths.Figure figure = row.get(ResultPaths.join(ResultPaths.parent(result), key));
        return figure == null ? Double.NaN : figure.value();
    }
}
