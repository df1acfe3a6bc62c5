package chaoslab.instruments.internal.files;

import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.TextEncoding;
import chaoslab.instruments.internal.io.AtomicFile;
import chaoslab.instruments.internal.io.FileProblems;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Says that a file came from the emulator, where its format has no room for that: in a small JSON file beside it. */
public final class EmulationMark {
    private static final String SUFFIX = ".chaoslab.json";
    private static final int LARGEST = 4096;

    private EmulationMark() {}

    /** Call it once the file is whole. If it is not emulated, an earlier file's mark is removed. */
    public static void write(Path file, boolean emulated) {
        if (!Files.isRegularFile(file) || file.toAbsolutePath().startsWith("/dev")) return;
        try {
            if (emulated) AtomicFile.write(beside(file), "{\"emulated\": true, " + fingerprint(file) + "}\n");
            else Files.deleteIfExists(beside(file));
        } catch (IOException failure) {
            throw FileProblems.writing(beside(file), failure);
        }
    }

    /** Whether a mark lies beside it and still matches it. */
    public static boolean isOn(Path file) throws IOException {
        if (!Files.isRegularFile(beside(file)) || Files.size(beside(file)) > LARGEST) return false;
        String mark = TextEncoding.decode(Files.readAllBytes(beside(file))).replaceAll("\\s", "");
        return mark.contains("\"emulated\":true")
                && Stream.of(fingerprint(file).replace(" ", "").split(",", -1)).allMatch(mark::contains);
    }

    private static Path beside(Path file) {
        return file.resolveSibling(file.getFileName() + SUFFIX);
    }

    private static String fingerprint(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            long bytes = in.transferTo(OutputStream.nullOutputStream());
            return Text.format(
                    "\"bytes\": %d, \"crc32c\": \"%08x\"",
                    bytes, in.getChecksum().getValue());
        }
    }
}
