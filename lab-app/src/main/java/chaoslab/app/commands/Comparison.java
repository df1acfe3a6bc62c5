package chaoslab.app.commands;

import static java.util.Objects.requireNonNull;

import chaoslab.app.experiments.link.EbN0;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.app.store.StoredRun;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.text.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Runs side by side: what was set differently, and their curves over each other. */
public final class Comparison {
    private static final List<Curve> CURVES = List.of(
            new Curve("correlation", "Correlation"),
            new Curve("deviation", "Deviation (1/V)"),
            new Curve("ber", "Bit error rate"),
            new Curve("exponents_1", "First exponent"),
            new Curve("exponents_2", "Second exponent"),
            new Curve("exponents_3", "Third exponent"));

    private record Curve(String column, String label) {}

    private Comparison() {}

    public static String name(StoredRun run) {
        return run.path().getFileName().toString();
    }

    /** Each option or setting that is not the same in all, with its value in each. */
    public static Map<String, List<String>> differences(List<StoredRun> runs) {
        List<Map<String, String>> given = runs.stream()
                .map(run -> {
                    Map<String, String> texts =
                            new TreeMap<>(Map.of("command", run.command(), "seed", Long.toString(run.seed())));
                    run.parameters().forEach((name, values) -> texts.put(name, String.join(",", values)));
                    texts.putAll(benchKeys(run));
                    return texts;
                })
                .toList();
        Map<String, List<String>> differences = new TreeMap<>();
        given.stream()
                .flatMap(texts -> texts.keySet().stream())
                .forEach(name -> differences.put(
                        name,
                        given.stream()
                                .map(texts -> texts.getOrDefault(name, ""))
                                .toList()));
        differences.values().removeIf(values -> values.stream().distinct().count() == 1);
        return differences;
    }

    public static List<Plot> plots(List<StoredRun> runs) {
        List<Collection<Map<String, double[]>>> tables =
                runs.stream().map(run -> run.tables().values()).toList();
        List<Plot> plots = new ArrayList<>();
        for (Curve curve : CURVES) {
            List<Map<String, double[]>> holding = tables.stream()
                    .flatMap(Collection::stream)
                    .filter(table -> table.containsKey(curve.column))
                    .toList();
            List<Condition> shared = Condition.numeric().stream()
                    .filter(axis -> holding.stream().anyMatch(table -> table.containsKey(axis.key())))
                    .toList();
            boolean lone = holding.size() == 1 && requireNonNull(holding.get(0).get(curve.column)).length == 1;
            if (shared.isEmpty() || lone) continue;
            Condition across = shared.stream()
                    .filter(axis -> holding.stream()
                            .anyMatch(table -> Arrays.stream(table.getOrDefault(axis.key(), new double[0]))
                                            .distinct()
                                            .count()
                                    > 1))
                    .findFirst()
                    .orElse(shared.get(0));
            List<Series> series = new ArrayList<>();
            for (int run = 0; run < runs.size(); run++) {
                String name = name(runs.get(run));
                for (Map<String, double[]> table : tables.get(run)) {
                    double[] x = table.get(across.key());
                    double[] y = table.get(curve.column);
                    if (x == null || y == null) continue;
                    series.addAll(List.of(
                            new Series(name, Series.Style.MARKERS, run, x, y),
                            new Series("", Series.Style.LINE, run, x, y)));
                    name = "";
                }
            }
            plots.add(new Plot(
                    curve.label,
                    Plot.Axis.of(across),
                    curve.column.equals("ber")
                            ? Plot.Axis.logarithmic(curve.label, 0)
                            : Plot.Axis.linear(curve.label, Unit.NONE),
                    series));
        }
        EbN0.plot(runs.stream()
                        .map(run -> new EbN0.Measured(run.record().path("result"), benchKeys(run)))
                        .toList())
                .ifPresent(plots::add);
        return plots;
    }

    /** As they were stored, whether or not this version knows them. */
    private static Map<String, String> benchKeys(StoredRun run) {
        return run.record()
                .path("bench")
                .propertyStream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, key -> key.getValue().asText()));
    }
}
