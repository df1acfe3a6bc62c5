package chaoslab.instruments.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;

/** Small files about an instrument that every user and every run on this computer sees, wherever TMPDIR points. */
public final class SharedFiles {
    private static final int LARGEST = 1 << 16;

    private SharedFiles() {}

    public static Path lock(String address) {
        return folder("/tmp").resolve(name(address) + ".lock");
    }

    /** In a folder that outlasts a restart of the computer, as an instrument's settings do. */
    public static Path note(String address, String kind) {
        return folder("/var/tmp").resolve(name(address) + "." + kind);
    }

    public static List<Path> notes(String kind) {
        try (Stream<Path> files = Files.list(folder("/var/tmp"))) {
            return files.filter(file -> file.getFileName().toString().matches("chaoslab-.*\\." + kind))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    /** Empty if there is no such note. */
    public static Properties read(Path note) {
        Properties content = new Properties();
        if (!Files.isRegularFile(note, LinkOption.NOFOLLOW_LINKS)) return content;
        try (InputStream in = Files.newInputStream(note)) {
            content.load(new ByteArrayInputStream(in.readNBytes(LARGEST)));
        } catch (IOException | IllegalArgumentException unreadable) {
            content.clear();
        }
        return content;
    }

    /** It is on the disk when this returns. It is written in place, since only its owner could replace it. */
    public static void write(Path note, Properties content) {
        boolean made = !Files.exists(note, LinkOption.NOFOLLOW_LINKS);
        try (OutputStream out = Files.newOutputStream(
                note,
                StandardOpenOption.WRITE,
                StandardOpenOption.DSYNC,
                made ? StandardOpenOption.CREATE_NEW : StandardOpenOption.TRUNCATE_EXISTING,
                LinkOption.NOFOLLOW_LINKS)) {
            content.store(out, null);
            if (made) note.toFile().setWritable(true, false);
        } catch (IOException failure) {
            throw FileProblems.writing(note, failure);
        }
    }

    public static void remove(Path note) {
        try {
            Files.deleteIfExists(note);
        } catch (IOException anotherUsers) {
            write(note, new Properties());
        }
    }

    private static Path folder(String usual) {
        return Stream.of(usual, "/tmp", System.getenv("ProgramData"))
                .filter(Objects::nonNull)
                .map(Path::of)
                .filter(path -> path.isAbsolute() && Files.isDirectory(path) && Files.isWritable(path))
                .findFirst()
                .orElse(Path.of(System.getProperty("java.io.tmpdir")));
    }

    private static String name(String address) {
        String plain = address.toLowerCase(Locale.ROOT).replace("localhost", "127.0.0.1");
        return "chaoslab-" + UUID.nameUUIDFromBytes(plain.getBytes(UTF_8));
    }
}
