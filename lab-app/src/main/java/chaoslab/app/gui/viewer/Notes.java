package chaoslab.app.gui.viewer;

import chaoslab.app.store.Json;
import chaoslab.core.error.InvalidInputException;
import chaoslab.instruments.internal.io.AtomicFile;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The markers and the note of one segment, which are kept in a small file beside its capture. */
public record Notes(List<Double> markers, String text) {
    public static final Notes NONE = new Notes(List.of(), "");

    private static final int FORMAT_VERSION = 1;
    private static final int LARGEST_MB = 1;

    public static Notes read(Path capture, int segment) {
        JsonNode saved = all(capture).path(key(segment));
        List<JsonNode> markers = saved.path("markers").valueStream().toList();
        if (!markers.stream().allMatch(JsonNode::isNumber))
            throw new InvalidInputException(
                    beside(capture) + " has a marker that is not a number.", "Write each in seconds, with no quotes.");
        return new Notes(
                markers.stream().map(JsonNode::asDouble).limit(2).toList(),
                saved.path("text").asText(""));
    }

    /** The notes of its other segments stay. */
    public void write(Path capture, int segment) {
        AtomicFile.write(beside(capture), Json.text(all(capture).set(key(segment), Json.tree(this))));
    }

    private static ObjectNode all(Path capture) {
        Path file = beside(capture);
        if (!Files.exists(file)) return Json.object().put("format_version", FORMAT_VERSION);
        if (Json.read(file, LARGEST_MB) instanceof ObjectNode all
                && all.path("format_version").asInt() == FORMAT_VERSION) return all;
        throw new InvalidInputException(
                file + " does not hold notes of format " + FORMAT_VERSION + ".",
                "Use a newer chaoslab, or move it away.");
    }

    private static String key(int segment) {
        return "segment_" + (segment + 1);
    }

    private static Path beside(Path capture) {
        return capture.resolveSibling(capture.getFileName() + ".notes.json");
    }
}
