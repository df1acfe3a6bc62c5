package chaoslab.instruments.internal.io;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.error.StorageException;
import chaoslab.core.internal.text.Text;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/** Turns a failed file operation into a message. */
public final class FileProblems {
    private static final String UNDECODED = "\ufffd";
    private static final String LOCALE_REMEDY =
            "If a name has letters outside ASCII, set LC_ALL to a locale with its encoding, such as C.UTF-8.";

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
            return requireIntact(Path.of(typed));
        } catch (InvalidPathException unusable) {
            throw new InvalidInputException(Text.quote(typed) + " is not a usable path.", LOCALE_REMEDY, unusable);
        }
    }

    /** Java replaces the bytes of a name that its locale cannot decode, and would then use another folder. */
    public static Path requireIntact(Path path) {
        if (path.toString().contains(UNDECODED))
            throw new InvalidInputException(Text.quote(path.toString()) + " is not a usable path.", LOCALE_REMEDY);
        if (!path.isAbsolute() && !knowsWorkingFolder())
            throw new InvalidInputException(
                    "The working folder's name cannot be read in this locale, so " + path + " cannot be found in it.",
                    LOCALE_REMEDY);
        return path;
    }

    /** Only Linux has the link, and only there does the locale decide how names are read. */
    private static boolean knowsWorkingFolder() {
        Path actual = Path.of("/proc/self/cwd");
        try {
            return !Files.exists(actual) || Files.isSameFile(actual, Path.of("").toAbsolutePath());
        } catch (IOException absent) {
            return false;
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
