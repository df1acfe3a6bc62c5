package chaoslab.app.internal.run;

import static java.util.Objects.requireNonNull;

import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.core.internal.error.BadInput;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A run folder that is being read. */
public record StoredRun(Path path, JsonNode record) {
    private static final int LARGEST_RECORD = 64 << 20;

    /** Takes the folder, or any file in it. */
    public static StoredRun open(Path given) {
        Path absolute = given.toAbsolutePath().normalize();
        Path folder = Files.isRegularFile(absolute) ? requireNonNull(absolute.getParent()) : absolute;
        Path file = folder.resolve("run.json");
        if (!Files.exists(file))
            throw new BadInput(given + " is not a run folder.", "Give a folder that holds a run.json.");
        JsonNode record = Json.read(file, LARGEST_RECORD);
        int version = record.path("format_version").asInt();
        if (version < 1 || !record.path("command").isTextual())
            throw new BadInput(file + " is not a run's record.", "Use the file as chaoslab wrote it.");
        if (version > RunFolder.FORMAT_VERSION)
            throw new BadInput(
                    file + " has format " + version + ", and this chaoslab reads up to " + RunFolder.FORMAT_VERSION
                            + ".",
                    "Use a newer chaoslab.");
        return new StoredRun(folder, record);
    }

    public String command() {
        return record.path("command").asText();
    }

    public long seed() {
        return record.path("seed").asLong();
    }

    public Path transcript() {
        return path.resolve("transcript.txt");
    }

    /** The parameters as they would be typed, by the names of their options. */
    public Map<String, List<String>> parameters() {
        Map<String, List<String>> texts = new LinkedHashMap<>();
        record.path("parameters")
                .properties()
                .forEach(field -> texts.put(
                        field.getKey().replace('_', '-'),
                        (field.getValue().isArray() ? field.getValue().valueStream() : Stream.of(field.getValue()))
                                .filter(value -> value.asBoolean() || !value.isBoolean())
                                .map(JsonNode::asText)
                                .toList()));
        return texts;
    }

    public BenchSettings settings() {
        BenchSettings settings = BenchSettings.NONE;
        for (Map.Entry<String, JsonNode> key : record.path("bench").properties())
            settings = settings.with(key.getKey(), key.getValue().asText());
        return settings;
    }
}
