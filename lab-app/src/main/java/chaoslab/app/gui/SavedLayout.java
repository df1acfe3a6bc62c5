package chaoslab.app.gui;

import chaoslab.app.store.Json;
import chaoslab.core.error.LabException;
import chaoslab.instruments.internal.io.AtomicFile;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.SplitPane;

/** What the window remembers from one start to the next. A file that cannot be read or written is done without. */
final class SavedLayout {
    private static final int FORMAT_VERSION = 1;
    private static final int LARGEST_MB = 1;

    private final Path file;
    private final Map<String, Supplier<?>> parts = new LinkedHashMap<>();
    private JsonNode saved = Json.object();

    SavedLayout(Path file) {
        this.file = file;
        try {
            JsonNode read = Json.read(file, LARGEST_MB);
            if (read.path("format_version").asInt() == FORMAT_VERSION) saved = read;
        } catch (LabException unreadable) {
            // The window opens as it does the first time.
        }
    }

    static Path usualFile() {
        return Path.of(System.getProperty("user.home"), ".chaoslab", "window.json");
    }

    /** Restores one part now, if it was saved, and saves it from now on. */
    void keep(String key, Supplier<?> current, Consumer<JsonNode> restore) {
        if (saved.hasNonNull(key)) restore.accept(saved.get(key));
        parts.put(key, current);
    }

    void keep(String key, SplitPane pane) {
        keep(
                key,
                pane::getDividerPositions,
                shares -> pane.setDividerPositions(
                        shares.valueStream().mapToDouble(JsonNode::asDouble).toArray()));
    }

    /** Writes only what has changed. */
    void save() {
        ObjectNode now = Json.object().put("format_version", FORMAT_VERSION);
        parts.forEach((key, current) -> now.set(key, Json.tree(current.get())));
        if (now.equals(saved)) return;
        saved = now;
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            AtomicFile.write(file, Json.text(now));
        } catch (IOException | LabException unwritable) {
            // Only the layout is lost.
        }
    }
}
