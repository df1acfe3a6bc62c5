package chaoslab.app.trend;

import chaoslab.app.store.StoredRun;
import chaoslab.app.study.ColumnNames;
import chaoslab.app.study.Curves;
import chaoslab.app.study.KeyedTable;
import chaoslab.app.study.ResultPaths;
import chaoslab.app.study.ResultTable;
import chaoslab.core.Estimate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One figure as one run found it. */
record Reading(StoredRun run, String column, ResultTable.Row row) {
    private static final double ERRORS_IN_AN_INTERVAL = 2 * 1.96;

    /** The reliable figures that have an error, each by a name such as "ber at noise 20 mV". */
    static Map<String, Reading> allOf(StoredRun run) {
        KeyedTable data = KeyedTable.of(run);
        Map<String, Reading> readings = new LinkedHashMap<>();
        Map<String, Integer> visits = new HashMap<>();
        Map<String, List<ResultTable.Row>> steps = data.table().rows().stream()
                .collect(Collectors.groupingBy(
                        row -> row.cell(ColumnNames.STEP).asText(""), LinkedHashMap::new, Collectors.toList()));
        // A rate per second is the same measurement as that per clock.
        List<String> columns = data.measured().stream()
                .filter(column -> !column.contains("_per_s"))
                .toList();
        steps.forEach((step, rows) -> {
            for (String column : columns) {
                List<Reading> own = distinct(rows.stream()
                        .filter(row -> row.figure(column).isPresent() || !row.reliable())
                        .map(row -> new Reading(run, column, row)));
                List<String> places =
                        Curves.namesOf(own.stream().map(Reading::row).toList(), data.keysOf(column));
                for (int i = 0; i < own.size(); i++) {
                    String name = (step.isEmpty() ? "" : step + ": ")
                            + column
                            + (places.get(i).isEmpty() ? "" : " at " + places.get(i));
                    int visit = visits.merge(name, 1, Integer::sum);
                    if (own.get(i).isSound()) readings.put(visit == 1 ? name : name + ", visit " + visit, own.get(i));
                }
            }
        });
        return readings;
    }

    /** A figure of the whole result, such as a fit, stands in the row of each of its points. */
    private static List<Reading> distinct(Stream<Reading> readings) {
        Set<ResultPaths.Figure> seen = new HashSet<>();
        return readings.filter(each -> !each.isSound()
                        || each.count().isPresent()
                        || each.estimate().error() == 0
                        || seen.add(each.figure()))
                .toList();
    }

    private boolean isSound() {
        return row.reliable(column)
                && row.figure(column)
                        .filter(figure ->
                                figure.hasError() && Double.isFinite(figure.value() + figure.low() + figure.high()))
                        .isPresent();
    }

    ResultPaths.Figure figure() {
        return row.figure(column).orElseThrow();
    }

    Estimate estimate() {
        return new Estimate(figure().value(), (figure().high() - figure().low()) / ERRORS_IN_AN_INTERVAL);
    }

    Optional<DriftChance.Count> count() {
        Optional<DriftChance.Count> count = switch (ColumnNames.leaf(column)) {
            case "ber" ->
                Optional.of(new DriftChance.Count(
                        beside("errors"), beside("bits"), beside("dispersion") > 1 ? beside("dispersion") : 1));
            case "share" -> Optional.of(new DriftChance.Count(beside("passed"), beside("pairs"), 1));
            default -> Optional.empty();
        };
        return count.filter(each -> each.trials() > 0 && each.events() >= 0 && each.events() <= each.trials());
    }

    /** Equal for two runs that are one measurement: the emulator with one seed, or one file read twice. */
    Object identity() {
        // Counts can agree by chance.
        return List.of(
                figure(),
                count().isEmpty()
                        ? ""
                        : run.emulated()
                                ? Long.toString(run.seed())
                                : run.path().toString());
    }

    private double beside(String key) {
        return row.number(ResultPaths.join(ResultPaths.parent(column), key));
    }
}
