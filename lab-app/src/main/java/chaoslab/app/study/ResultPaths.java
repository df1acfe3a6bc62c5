package chaoslab.app.study;

import chaoslab.app.store.Json;
import chaoslab.core.Estimate;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A result's numbers by the names that a limit uses: dotted paths, with a list's items numbered from 1 and each of its points as a row. */
public final class ResultPaths {
    public static final String ANY = "*";
    private static final String POINTS = "points";
    private static final double ERRORS_AT_95 = 1.96;
    /** The keys that do not follow the rule of {@link #errorKey}. */
    private static final Map<String, String> ERROR_KEYS =
            Map.of("exponents", "errors", "exponents_per_s", "errors_per_s", "dimension", "error", "value", "error");

    /**
     * A value with its 95 % interval.
     *
     * @param cell as the JSON has it, which may be text
     * @param hasError false for a setting, a count, or a figure that comes with no error; its interval is the value alone
     */
    public record Figure(double value, double low, double high, boolean hasError, JsonNode cell) {}

    private ResultPaths() {}

    /** The first row holds all that belongs to no point. */
    public static List<Map<String, Figure>> rows(JsonNode result) {
        List<Map<String, Figure>> rows = new ArrayList<>(List.of(new LinkedHashMap<>()));
        collect(result, "", rows.get(0), rows);
        return rows;
    }

    /** What a result of that type can hold. A star stands for any key or number. */
    public static Stream<String> names(Type type, String name) {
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

    /** Whether a result of that type gives that figure an error or an interval. */
    public static boolean hasError(Type type, String name) {
        List<String> all = names(type, "").toList();
        String list = name.substring(name.lastIndexOf('.') + 1).replaceFirst("_\\d+$", "");
        String error = join(parent(name), errorKey(list));
        boolean estimate = !parent(name).isEmpty() && all.contains(join(parent(name), ANY));
        return estimate || Stream.of(name + "_low", error, error + "_" + ANY).anyMatch(all::contains);
    }

    /** The name, in lower case, if it is one of those that {@link #names} gave. */
    public static String known(String typed, List<String> names) {
        String name = typed.strip().toLowerCase(Locale.ROOT);
        if (names.stream()
                .anyMatch(each -> name.matches(each.replace("_" + ANY, "_[1-9]").replace("." + ANY, ".[a-z0-9_.]+"))))
            return name;
        throw new InvalidInputException(
                Text.quote(typed) + " is not a result of this command.",
                names.isEmpty()
                        ? "It has no figures."
                        : Text.suggest(
                                name,
                                names.stream()
                                        .map(each -> each.replace("_" + ANY, "_1"))
                                        .toList()));
    }

    /** By the ending of its name. */
    public static Unit unitOf(String key) {
        return Stream.of(Unit.values())
                .filter(unit -> key.matches(".*_" + unit.symbol().toLowerCase(Locale.ROOT) + "(_\\d+)?")
                        && unit != Unit.NONE
                        && !key.contains("_per_"))
                .findFirst()
                .orElse(Unit.NONE);
    }

    public static String parent(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    public static String join(String parent, String name) {
        return parent.isEmpty() ? name : parent + "." + name;
    }

    /** A key's standard error is under that key with "error" before its unit. */
    public static String errorKey(String key) {
        return ERROR_KEYS.getOrDefault(key, key.replaceFirst("(_v)?$", "_error$1"));
    }

    private static void collect(JsonNode object, String path, Map<String, Figure> row, List<Map<String, Figure>> rows) {
        object.properties().forEach(field -> {
            String key = field.getKey();
            String name = join(path, key);
            JsonNode node = field.getValue();
            JsonNode error = errorOf(object, key);
            if (object.has(key + "_low"))
                row.put(
                        name,
                        new Figure(
                                number(node),
                                number(object.path(key + "_low")),
                                number(object.path(key + "_high")),
                                true,
                                node));
            else if (!node.isArray()) add(node, error, name, row, rows);
            else if (!key.equals(POINTS))
                for (int i = 0; i < node.size(); i++) add(node.get(i), error.path(i), name + "_" + (i + 1), row, rows);
            else
                for (JsonNode point : node) {
                    rows.add(new LinkedHashMap<>());
                    collect(point, path, rows.get(rows.size() - 1), rows);
                }
        });
    }

    /** A row of a {@link ResultTable} has each item of a list, and its error, under a key of its own. */
    private static JsonNode errorOf(JsonNode object, String key) {
        String name = key.substring(key.lastIndexOf('.') + 1);
        String list = name.replaceFirst("_\\d+$", "");
        return Stream.of(join(parent(key), errorKey(list) + name.substring(list.length())), key + "_error")
                .map(object::path)
                .filter(error -> !error.isMissingNode())
                .findFirst()
                .orElse(MissingNode.getInstance());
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
        if (!node.isValueNode()) return;
        double margin = error.isMissingNode() ? 0 : ERRORS_AT_95 * number(error);
        row.put(
                name,
                new Figure(number(node), number(node) - margin, number(node) + margin, !error.isMissingNode(), node));
    }

    private static double number(JsonNode node) {
        return node.isTextual() ? Double.NaN : node.asDouble(Double.NaN);
    }
}
