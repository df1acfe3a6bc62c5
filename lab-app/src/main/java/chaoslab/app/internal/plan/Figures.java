package chaoslab.app.internal.plan;

import chaoslab.app.internal.run.Json;
import chaoslab.core.internal.stats.Estimate;
import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A result's numbers by the names that a limit uses: dotted paths, with a list's items numbered from 1 and each of its points as a row. */
final class Figures {
    private static final String POINTS = "points";
    static final String ANY = "*";

    private Figures() {}

    /** The first row holds all that belongs to no point. */
    static List<Map<String, Double>> rows(JsonNode result) {
        List<Map<String, Double>> rows = new ArrayList<>(List.of(new HashMap<>()));
        collect(result, "", rows.get(0), rows);
        return rows;
    }

    /** What a result of that type can hold. A star stands for any key or number. */
    static Stream<String> names(Type type, String name) {
        if (type instanceof ParameterizedType generic) {
            Type[] held = generic.getActualTypeArguments();
            return held.length == 2
                    ? names(held[1], join(name, ANY))
                    : name.endsWith(POINTS) ? names(held[0], parent(name)) : names(held[0], name + "_" + ANY);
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

    private static void collect(JsonNode node, String name, Map<String, Double> row, List<Map<String, Double>> rows) {
        if (node.isNumber() || node.isBoolean() || node.isNull()) row.put(name, node.asDouble(Double.NaN));
        if (node.isObject() && node.has("value") && node.has("error")) {
            collect(node.get("value"), name, row, rows);
            collect(node.get("error"), name + "_error", row, rows);
        }
        node.properties().forEach(field -> collect(field.getValue(), join(name, field.getKey()), row, rows));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            if (name.endsWith(POINTS)) rows.add(new HashMap<>());
            if (name.endsWith(POINTS)) collect(node.get(i), parent(name), rows.get(rows.size() - 1), rows);
            else collect(node.get(i), name + "_" + (i + 1), row, rows);
        }
    }
}
