package chaoslab.instruments.internal.io;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.error.StorageException;
import chaoslab.core.internal.text.Text;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/** Turns a failed file operation into a message. */
public final class FileProblems {
    private FileProblems() {}

    public static InvalidInputException reading(Path file, IOException failure) {
        return new InvalidInputException(
                file + " cannot be read: " + reason(failure) + ".", "Check the path and its permissions.", failure);
    }

    public static InvalidInputException writing(Path file, IOException failure) {
        return new StorageException(
                file + " cannot be written: " + reason(failure) + ".",
                "Check that its folder exists, may be written to, and has room.",
                failure);
    }

    public static Path path(String typed) {
        try {
            return Path.of(typed);
        } catch (InvalidPathException unusable) {
            throw new InvalidInputException(
                    Text.quote(typed) + " is not a usable path.",
                    "If it has letters outside ASCII, set LANG to a UTF-8 locale.",
                    unusable);
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) return "no such file or folder";
        if (failure instanceof AccessDeniedException) return "permission denied";
        if (failure instanceof FileAlreadyExistsException) return "a file is in the way";
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return Objects.requireNonNullElse(reason, "input or output failed").toLowerCase(Locale.ROOT);
    }
}
