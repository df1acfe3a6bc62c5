package chaoslab.app.study;

import chaoslab.core.internal.conditions.Condition;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts a table's rows into the curves of one plot, and names each curve by what sets it apart. */
public final class Curves {
    /** @param rows in the table's order */
    record Curve(String name, List<ResultTable.Row> rows) {}

    private Curves() {}

    /**
     * Rows that differ in any key but x never share a curve.
     *
     * @param by more columns that part curves
     */
    static List<Curve> of(KeyedTable data, String x, String y, List<String> by) {
        List<ResultTable.Row> rows = rows(data, x, y);
        List<String> varying = varying(data.keysOf(y), rows);
        String along = x.endsWith("ebn0_db") || data.measured().contains(x)
                ? moving(x, varying.stream().filter(key -> !by.contains(key)), rows)
                : x;
        List<String> parting = new ArrayList<>();
        for (String key : Stream.concat(varying.stream().filter(key -> !isSameKey(key, along)), by.stream())
                .toList()) addIfItParts(parting, key, rows);
        for (String key : List.of(ColumnNames.STEP, ColumnNames.RUN))
            if (!key.equals(along) && repeats(rows, parting, along)) addIfItParts(parting, key, rows);
        parting.sort(Comparator.comparing(key -> !by.contains(key)));
        return grouped(rows, parting).values().stream()
                .map(own -> new Curve(name(parting, own.get(0)), own))
                .toList();
    }

    /** What tells each row from the others, such as "noise 20 mV", in as few keys as will do. */
    public static List<String> namesOf(List<ResultTable.Row> rows, List<String> keys) {
        List<String> parting = new ArrayList<>();
        varying(keys, rows).forEach(key -> addIfItParts(parting, key, rows));
        return rows.stream().map(row -> name(parting, row)).toList();
    }

    private static String name(List<String> keys, ResultTable.Row row) {
        return keys.stream()
                .map(key -> ColumnNames.inWords(key, row))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** The keys that take more than one value. One that does not apply to a row, such as the kind of no noise, has none there. */
    static List<String> varying(List<String> keys, List<ResultTable.Row> rows) {
        return keys.stream()
                .filter(key -> rows.stream()
                                .map(row -> ColumnNames.inWords(key, row))
                                .filter(words -> !words.isEmpty())
                                .distinct()
                                .count()
                        > 1)
                .toList();
    }

    /** The rows that have the figure, and the dead ones, which leave gaps. A figure that belongs to no point counts once. */
    private static List<ResultTable.Row> rows(KeyedTable data, String x, String y) {
        List<String> columns = Stream.concat(
                        data.keysOf(y).stream(), Stream.of(x, y, ColumnNames.STEP, ColumnNames.RUN))
                .toList();
        Set<List<JsonNode>> seen = new HashSet<>();
        Set<String> steps = data.table().rows().stream()
                .filter(row -> row.figure(y).isPresent())
                .map(ColumnNames::stepName)
                .collect(Collectors.toSet());
        return data.table().rows().stream()
                .filter(row -> !row.cell(x).isNull()
                        && (row.figure(y).isPresent()
                                || (!row.reliable() && steps.contains(ColumnNames.stepName(row)))))
                .filter(row -> seen.add(columns.stream().map(row::cell).toList()))
                .toList();
    }

    /** The key that a measured x stands for: the noise for Eb/N0, or else the first that is a number. */
    private static String moving(String x, Stream<String> keys, List<ResultTable.Row> rows) {
        return keys.filter(key -> rows.stream().noneMatch(row -> row.cell(key).isTextual()))
                .min(Comparator.comparing(key -> !(x.endsWith("ebn0_db") && key.endsWith(Condition.NOISE.key()))))
                .orElse(x);
    }

    /** The clock goes by three names. */
    private static boolean isSameKey(String key, String other) {
        Predicate<String> isClock = name -> ColumnNames.condition(name)
                .filter(EnumSet.of(Condition.CLOCK, Condition.SETTLING)::contains)
                .isPresent();
        return key.equals(other) || (isClock.test(key) && isClock.test(other));
    }

    private static void addIfItParts(List<String> parting, String key, List<ResultTable.Row> rows) {
        int before = grouped(rows, parting).size();
        parting.add(key);
        if (grouped(rows, parting).size() == before) parting.remove(parting.size() - 1);
    }

    private static boolean repeats(List<ResultTable.Row> rows, List<String> parting, String along) {
        return grouped(rows, Stream.concat(parting.stream(), Stream.of(along)).toList())
                        .size()
                < rows.size();
    }

    private static Map<List<String>, List<ResultTable.Row>> grouped(List<ResultTable.Row> rows, List<String> keys) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> keys.stream()
                                .map(key -> ColumnNames.inWords(key, row))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }
}
