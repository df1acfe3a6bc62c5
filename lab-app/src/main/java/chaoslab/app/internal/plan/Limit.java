package chaoslab.app.internal.plan;

import static java.util.stream.Collectors.joining;

import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.text.Words;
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
    private static final double ERRORS_AT_95 = 1.96;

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
        List<Map<String, Double>> rows = Figures.rows(found);
        List<Map<String, Double>> points =
                rows.size() > 1 && rows.stream().skip(1).anyMatch(row -> row.containsKey(result))
                        ? rows.subList(1, rows.size())
                        : rows;
        List<Map<String, Double>> chosen = points.stream()
                .filter(row -> row.containsKey(result)
                        && where.entrySet().stream()
                                .allMatch(each ->
                                        same(row.getOrDefault(beside(each.getKey()), Double.NaN), each.getValue())))
                .toList();
        if (chosen.isEmpty() || rows.get(0).getOrDefault(beside("reliable"), 1.0) == 0)
            return List.of(Check.without(
                    step,
                    inWords(),
                    Verdict.INCONCLUSIVE,
                    found.findPath("reason").isTextual()
                            ? found.findPath("reason").asText()
                            : "the step gave no such result"));
        return IntStream.range(0, chosen.size())
                .mapToObj(i -> judge(step, inWords() + (chosen.size() > 1 ? ", point " + (i + 1) : ""), chosen.get(i)))
                .toList();
    }

    private Check judge(String step, String name, Map<String, Double> row) {
        double value = row.getOrDefault(result, Double.NaN);
        double error = Stream.of(
                        result + "_error",
                        result.replaceFirst("_v$", "_error_v"),
                        result.replaceFirst("exponents_(\\d+)$", "errors_$1"),
                        result.replaceFirst("(^|\\.)dimension$", "$1error"))
                .filter(key -> !key.equals(result) && row.containsKey(key))
                .map(row::get)
                .findFirst()
                .orElse(0.0);
        double low = row.getOrDefault(result + "_low", value - ERRORS_AT_95 * error);
        double high = row.getOrDefault(result + "_high", value + ERRORS_AT_95 * error);
        if (Double.isNaN(value)) return Check.without(step, name, Verdict.INCONCLUSIVE, "it could not be measured");
        Verdict verdict = low >= min && high <= max
                ? Verdict.PASS
                : high < min || low > max ? Verdict.FAIL : Verdict.INCONCLUSIVE;
        Unit unit = unitOf(result);
        return new Check(
                step,
                name,
                Words.label(verdict),
                value,
                low,
                high,
                "measured " + unit.format(value, 4)
                        + (low == high ? "" : " (95 %: " + unit.format(low, 4) + " to " + unit.format(high, 4) + ")"));
    }

    private String beside(String key) {
        return Figures.join(Figures.parent(result), key);
    }
}
