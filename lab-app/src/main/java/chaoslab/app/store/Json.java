package chaoslab.app.store;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.TextEncoding;
import chaoslab.instruments.internal.io.SmallFile;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Records as JSON: names in snake case, and null for a number that has no value. */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(new SnakeCase())
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    /** The library's own would join the capitals of rmsZV. */
    private static final class SnakeCase extends PropertyNamingStrategies.NamingBase {
        private static final long serialVersionUID = 1;

        @Override
        public String translate(String component) {
            return key(component);
        }
    }

    private Json() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** A record component's name as a key. */
    public static String key(String component) {
        return component.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    }

    public static JsonNode read(Path file, int mostMegabytes) {
        byte[] bytes = SmallFile.read(file, mostMegabytes, "file of its kind", "Check that it is the file you meant.");
        try {
            return MAPPER.readTree(TextEncoding.decode(bytes));
        } catch (JsonProcessingException damaged) {
            throw new InvalidInputException(
                    file + " is not valid JSON"
                            + (damaged.getLocation() == null
                                    ? "."
                                    : " at line " + damaged.getLocation().getLineNr() + "."),
                    "Use the file as chaoslab wrote it.",
                    damaged);
        }
    }

    /** Empty if the node is absent, or holds what another version of the type needs. */
    public static <T> Optional<T> value(JsonNode node, Class<T> type) {
        try {
            return node.isObject() ? Optional.of(MAPPER.treeToValue(node, type)) : Optional.empty();
        } catch (JsonProcessingException unknown) {
            return Optional.empty();
        }
    }

    public static JsonNode tree(Object value) {
        return withoutNan(MAPPER.valueToTree(value));
    }

    /** One line that reads back as the same value, NaN included. */
    static String exact(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    static <T> T exact(String line, String field, Class<T> type) {
        try {
            return MAPPER.readerFor(type).at("/" + field).readValue(line);
        } catch (JsonProcessingException damaged) {
            throw new InvalidInputException(
                    "The run's journal does not hold what this chaoslab expects.",
                    "Finish the run with the version that began it.",
                    damaged);
        }
    }

    static boolean isValid(String line) {
        try {
            return MAPPER.readTree(line).isObject();
        } catch (JsonProcessingException torn) {
            return false;
        }
    }

    public static String text(Object value) {
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return MAPPER.writer(layout).writeValueAsString(tree(value)) + "\n";
        } catch (JsonProcessingException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static JsonNode withoutNan(JsonNode node) {
        if (node instanceof ObjectNode object)
            object.properties().forEach(field -> field.setValue(withoutNan(field.getValue())));
        if (node instanceof ArrayNode array)
            for (int i = 0; i < array.size(); i++) array.set(i, withoutNan(array.get(i)));
        return node.isFloatingPointNumber() && !Double.isFinite(node.doubleValue()) ? NullNode.getInstance() : node;
    }
}
