package chaoslab.app.plan;

import chaoslab.app.store.Json;
import chaoslab.core.Estimate;
import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A result's numbers by the names that a limit uses: dotted paths, with a list's items numbered from 1 and each of its points as a row. */
final class ResultPaths {
    static final String ANY = "*";
    private static final String POINTS = "points";
    private static final double ERRORS_AT_95 = 1.96;
    /** The keys that do not follow the rule of {@link #errorKey}. */
    private static final Map<String, String> ERROR_KEYS =
            Map.of("exponents", "errors", "exponents_per_s", "errors_per_s", "dimension", "error", "value", "error");

    /**
     * A value with its 95 % interval.
     *
     * @param hasError false for a setting, a count, or a figure that comes with no error; its interval is the value alone
     */
    record Figure(double value, double low, double high, boolean hasError) {}

    private ResultPaths() {}

    /** The first row holds all that belongs to no point. */
    static List<Map<String, Figure>> rows(JsonNode result) {
        List<Map<String, Figure>> rows = new ArrayList<>(List.of(new HashMap<>()));
        collect(result, "", rows.get(0), rows);
        return rows;
    }

    /** What a result of that type can hold. A star stands for any key or number. */
    static Stream<String> names(Type type, String name) {
        if (type instanceof ParameterizedType generic) {
            Type[] held = generic.getActualTypeArguments();
            if (held.length == 2) return names(held[1], join(name, ANY));
            return names(held[0], name.endsWith(POINTS) ? parent(name) : name + "_" + ANY);
        }
        if (type == double[].class) return Stream.of(name + "_" + ANY);
        if (type == Estimate.class || type == Double.class || ((Class<?>) type).isPrimitive()) return Stream.of(name);
        if (!((Class<?>) type).isRecord()) return Stream.empty();
        return Stream.of(((Class<?>) type).getRecordComponents())
                .flatMap(part -> names(part.getGenericType(), join(name, Json.key(part.getName()))));
    }

    static String parent(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    static String join(String parent, String name) {
        return parent.isEmpty() ? name : parent + "." + name;
    }

    /** A key's standard error is under that key with "error" before its unit. */
    static String errorKey(String key) {
        return ERROR_KEYS.getOrDefault(key, key.replaceFirst("(_v)?$", "_error$1"));
    }

    private static void collect(JsonNode object, String path, Map<String, Figure> row, List<Map<String, Figure>> rows) {
        object.properties().forEach(field -> {
            String key = field.getKey();
            String name = join(path, key);
            JsonNode node = field.getValue();
            JsonNode error = object.path(errorKey(key));
            if (object.has(key + "_low"))
                row.put(
                        name,
                        new Figure(
                                number(node),
                                number(object.path(key + "_low")),
                                number(object.path(key + "_high")),
                                true));
            else if (!node.isArray()) add(node, error, name, row, rows);
            else if (!key.equals(POINTS))
                for (int i = 0; i < node.size(); i++) add(node.get(i), error.path(i), name + "_" + (i + 1), row, rows);
            else
                for (JsonNode point : node) {
                    rows.add(new HashMap<>());
                    collect(point, path, rows.get(rows.size() - 1), rows);
                }
        });
    }

    private static void add(
            JsonNode node, JsonNode error, String name, Map<String, Figure> row, List<Map<String, Figure>> rows) {
        if (node.has("value") && node.has("error")) {
            add(node.get("value"), node.get("error"), name, row, rows);
            add(node.get("error"), error, name + "_error", row, rows);
        }
        if (node.isObject()) collect(node, name, row, rows);
        for (int i = 0; node.isArray() && i < node.size(); i++)
            add(node.get(i), error.path(i), name + "_" + (i + 1), row, rows);
        if (!node.isValueNode() || node.isTextual()) return;
        double margin = error.isMissingNode() ? 0 : ERRORS_AT_95 * number(error);
        row.put(name, new Figure(number(node), number(node) - margin, number(node) + margin, !error.isMissingNode()));
    }

    private static double number(JsonNode node) {
        return node.asDouble(Double.NaN);
    }
}
