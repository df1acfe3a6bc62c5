package chaoslab.app.gui.viewer;

import java.nio.file.Path;

/** One segment of a file. */
public record Place(Path file, int segment, String label) {
    @Override
    public String toString() {
        return label;
    }
}
