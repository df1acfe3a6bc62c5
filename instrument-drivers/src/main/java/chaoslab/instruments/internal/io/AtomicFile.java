package chaoslab.instruments.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import chaoslab.core.error.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file beside its place and then moves it there, so that a failure leaves whatever was there before. */
public final class AtomicFile {
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    public static void write(Path file, Content content) {
        checkWritable(file);
        try {
            // A device or a pipe must not be replaced, and a link must keep pointing where it does.
            if (Files.exists(file) && !Files.isRegularFile(file)) fill(file, content);
            else replace(Files.exists(file) ? file.toRealPath() : file, content);
        } catch (IOException failure) {
            throw FileProblems.writing(file, failure);
        }
    }

    /** Lets a long job fail before it starts. */
    public static void checkWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file))
            throw new InvalidInputException(file + " is a folder.", "Name a file to write.");
        if (!Files.isDirectory(folder)) throw FileProblems.writing(file, new NoSuchFileException(folder.toString()));
        if (!Files.isWritable(Files.exists(file) ? file : folder))
            throw FileProblems.writing(file, new AccessDeniedException(file.toString()));
    }

    /** Keeps a result from replacing the file that it was made from. */
    public static void checkDistinct(Path output, Path input) {
        try {
            if (Files.exists(output) && Files.isSameFile(output, input))
                throw new InvalidInputException(output + " is the input as well.", "Name another file to write.");
        } catch (IOException failure) {
            throw FileProblems.reading(input, failure);
        }
    }

    private static void replace(Path file, Content content) throws IOException {
        Path partial = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
        try {
            fill(partial, content);
            // Through a stream, since an interrupt would close a channel, and a stopped run must still write its
            // record.
            try (FileOutputStream written = new FileOutputStream(partial.toFile(), true)) {
                written.getFD().sync();
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
