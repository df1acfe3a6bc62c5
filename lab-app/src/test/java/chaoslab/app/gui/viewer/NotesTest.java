package chaoslab.app.gui.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chaoslab.instruments.internal.Mutations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NotesTest {
    private static final String NOTES =
            "{\"format_version\": 1, \"segment_1\": {\"markers\": [0.5, 2], \"text\": null}}";

    @TempDir
    Path folder;

    @Test
    void aMarkerIsNeverDroppedInSilence() throws IOException {
        assertThat(read(NOTES.getBytes(UTF_8))).isEqualTo(new Notes(List.of(0.5, 2.0), ""));
        assertThatThrownBy(() -> read(NOTES.replace("0.5", "\"0.5\"").getBytes(UTF_8)))
                .hasMessageContaining("not a number");
    }

    @Test
    void damagedNotesAreReadOrRefused() {
        Mutations.survive(List.of(NOTES.getBytes(UTF_8)), 500, this::read);
    }

    private Notes read(byte[] content) throws IOException {
        Files.write(folder.resolve("c.csv.notes.json"), content);
        return Notes.read(folder.resolve("c.csv"), 0);
    }
}
