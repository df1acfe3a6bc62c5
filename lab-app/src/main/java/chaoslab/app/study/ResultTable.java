package chaoslab.app.study;

import chaoslab.app.store.RunFolder;
import chaoslab.app.store.StoredRun;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Results as one tidy table: a row per point, and a column for each condition, each figure and each error. The names are
 * those of the JSON, as {@link ResultPaths} joins them.
 */
public record ResultTable(List<Row> rows) {
    /** The name of its file in a run folder. */
    public static final String FILE = "results";

    /** A list with more items than this is a curve, and has a table of its own. */
    private static final int LONGEST_LIST = 12;

    /** @param figures by column. Text has no value, and a figure with no error is its own interval */
    public record Row(Map<String, ResultPaths.Figure> figures) {
        public Optional<ResultPaths.Figure> figure(String column) {
            return Optional.ofNullable(figures.get(column));
        }

        /** NaN if it is absent or is text. */
        public double number(String column) {
            return figure(column).map(ResultPaths.Figure::value).orElse(Double.NaN);
        }

        public JsonNode cell(String column) {
            return figure(column).map(ResultPaths.Figure::cell).orElse(NullNode.getInstance());
        }

        public boolean reliable() {
            return cell("reliable").asBoolean(true);
        }

        /** A result with several parts, as of characterize, says so for each part. */
        public boolean reliable(String figure) {
            return reliable()
                    && cell(ResultPaths.join(ResultPaths.parent(figure), "reliable"))
                            .asBoolean(true);
        }

        public Map<String, JsonNode> cells() {
            Map<String, JsonNode> cells = new LinkedHashMap<>();
            figures.forEach((column, figure) -> cells.put(column, figure.cell()));
            return cells;
        }
    }

    /**
     * A row for each of a result's points, or one if it has none.
     *
     * @param swept the first columns, which win over the result's own
     * @param conditions the last columns, for those that the result does not state
     */
    public static ResultTable of(Map<String, JsonNode> swept, JsonNode result, Map<String, JsonNode> conditions) {
        List<Map<String, ResultPaths.Figure>> parts = ResultPaths.rows(result);
        List<Map<String, ResultPaths.Figure>> points =
                parts.size() > 1 ? parts.subList(1, parts.size()) : List.of(Map.of());
        return new ResultTable(points.stream()
                .map(point -> {
                    Map<String, ResultPaths.Figure> row = new LinkedHashMap<>();
                    for (Map<String, ResultPaths.Figure> part :
                            List.of(plain(swept), point, parts.get(0), plain(conditions)))
                        part.forEach(row::putIfAbsent);
                    Set<String> all = Set.copyOf(row.keySet());
                    row.keySet().removeIf(column -> isSpare(column, all));
                    return new Row(row);
                })
                .toList());
    }

    /** The table that a sweep or a plan kept, or else that of the run's own result. */
    public static ResultTable of(StoredRun run) {
        JsonNode result = run.record().path("result");
        if (result.has("rows"))
            return joined(result.get("rows")
                    .valueStream()
                    .map(row -> of(Map.of(), row, Map.of()))
                    .toList());
        if (!result.has("steps")) return of(Map.of(), result, Map.of());
        return joined(result.get("steps")
                .valueStream()
                .map(step -> of(Map.of("step", step.path("name")), step.path("result"), Map.of()))
                .toList());
    }

    public static ResultTable joined(List<ResultTable> tables) {
        return new ResultTable(
                tables.stream().flatMap(table -> table.rows.stream()).toList());
    }

    /** With these cells in each row that lacks their columns. */
    ResultTable with(Map<String, JsonNode> cells) {
        return new ResultTable(rows.stream()
                .map(row -> {
                    Map<String, ResultPaths.Figure> more = new LinkedHashMap<>(row.figures);
                    plain(cells).forEach(more::putIfAbsent);
                    return new Row(more);
                })
                .toList());
    }

    /** In the order in which they first occur, with the verdict last. */
    public List<String> columns() {
        return rows.stream()
                .flatMap(row -> row.figures.keySet().stream())
                .distinct()
                .sorted(Comparator.comparingInt(List.of("reliable", "reason")::indexOf))
                .toList();
    }

    /** For the JSON key {@code rows}. */
    public List<Map<String, JsonNode>> cells() {
        return rows.stream().map(Row::cells).toList();
    }

    /** Returns the file's path. */
    public String write(RunFolder run) {
        List<String> columns = columns();
        return run.write(
                        FILE,
                        columns,
                        rows.stream()
                                .map(row -> columns.stream().map(row::cell).toList())
                                .toList())
                .toString();
    }

    private static Map<String, ResultPaths.Figure> plain(Map<String, JsonNode> cells) {
        Map<String, ResultPaths.Figure> figures = new LinkedHashMap<>();
        cells.forEach((column, cell) -> {
            double value = cell.isNumber() ? cell.asDouble() : Double.NaN;
            figures.put(column, new ResultPaths.Figure(value, value, value, false, cell));
        });
        return figures;
    }

    /** An estimate's second names, an item of a curve, or the path of another table. */
    private static boolean isSpare(String column, Set<String> all) {
        if (column.matches(".*\\.(value|error)")) return all.contains(ResultPaths.parent(column) + "_error");
        String list = column.replaceFirst("_\\d+$", "");
        return column.equals("table")
                || column.matches(".*_\\d+_\\d+")
                || (!list.equals(column) && all.contains(list + "_" + (LONGEST_LIST + 1)));
    }
}
