package chaoslab.app.internal.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.core.internal.error.BadInput;
import chaoslab.instruments.internal.files.FileProblems;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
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

    /** The numeric columns of each list of points in the result, by the name of what holds the list. */
    public Map<String, Map<String, double[]>> tables() {
        Map<String, Map<String, double[]>> tables = new LinkedHashMap<>();
        addTables(command(), record.path("result"), tables);
        return tables;
    }

    private static void addTables(String name, JsonNode result, Map<String, Map<String, double[]>> tables) {
        JsonNode points = result.path("points");
        points.path(0).properties().stream()
                .filter(field -> field.getValue().isNumber() || field.getValue().isNull())
                .map(Map.Entry::getKey)
                .forEach(key -> tables.computeIfAbsent(name, table -> new LinkedHashMap<>())
                        .put(
                                key,
                                points.valueStream()
                                        .mapToDouble(point -> point.path(key).asDouble(Double.NaN))
                                        .toArray()));
        result.properties().forEach(part -> addTables(part.getKey(), part.getValue(), tables));
    }

    /** The stored captures of each point, in order. */
    public Map<Integer, List<Path>> captures() {
        Path folder = path.resolve("captures");
        if (!Files.isDirectory(folder)) return Map.of();
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("point\\d{1,9}-block\\d+\\.npz"))
                    .sorted()
                    .collect(groupingBy(
                            file -> Integer.valueOf(
                                    file.getFileName().toString().replaceAll("point|-.*", "")),
                            TreeMap::new,
                            Collectors.toList()));
        } catch (IOException failure) {
            throw FileProblems.reading(folder, failure);
        }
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
        Map<String, String> texts = new LinkedHashMap<>();
        record.path("bench")
                .properties()
                .forEach(key -> texts.put(key.getKey(), key.getValue().asText()));
        return BenchSettings.NONE.with(texts);
    }

    /** The same, with the run's own copy of its calibration, which cannot have changed since. */
    public BenchSettings settingsToRepeat() {
        Path copy = path.resolve(RunFolder.CALIBRATION);
        return Files.exists(copy) ? settings().with(BenchKeys.CALIBRATION.name(), copy.toString()) : settings();
    }
}
