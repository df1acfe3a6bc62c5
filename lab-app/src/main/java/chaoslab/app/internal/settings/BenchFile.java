package chaoslab.app.internal.settings;

import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.TextEncoding;
import chaoslab.instruments.internal.files.FileProblems;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** The bench's settings as a TOML file. */
public final class BenchFile {
    private static final int LARGEST = 1 << 20;
    private static final int DEEPEST = 20;

    private BenchFile() {}

    public static BenchSettings read(Path file) {
        TomlParseResult toml = parse(file);
        BenchSettings settings = BenchSettings.NONE;
        // The version comes first: a newer file's unknown keys are not spelling mistakes.
        List<List<String>> paths = toml.keyPathSet().stream()
                .sorted(Comparator.comparingInt(path -> path.equals(List.of("version")) ? 0 : line(toml, path)))
                .toList();
        for (List<String> path : paths) {
            try {
                String name = BenchKeys.named(String.join(".", path)).name();
                if (settings.texts().containsKey(name))
                    throw new BadInput(name + " is set twice.", "Remove one of them.");
                settings = settings.with(name, text(toml.get(path)));
            } catch (BadInput bad) {
                throw bad.at(file + ", line " + line(toml, path));
            }
        }
        if (paths.isEmpty())
            throw new BadInput(
                    file + " holds no settings.",
                    "Give each instrument an address as docs/bench.md shows, or leave out --bench to use the emulated bench.");
        return settings;
    }

    /** The file's text, with each of {@code notes} as a comment at its top. */
    public static String text(BenchSettings settings, String... notes) {
        StringBuilder toml = new StringBuilder();
        for (String note : notes)
            toml.append("# ").append(note.replaceAll("\\p{Cc}", " ")).append('\n');
        toml.append("version = ").append(BenchKeys.FORMAT_VERSION).append('\n');
        Map<String, StringBuilder> tables = new LinkedHashMap<>();
        settings.texts().forEach((name, text) -> {
            String[] parts = name.split("\\.", 2);
            if (parts.length < 2) return;
            String value = text.matches("true|false|[1-9]\\d{0,9}") ? text : "\"" + Toml.tomlEscape(text) + "\"";
            tables.computeIfAbsent(parts[0], table -> new StringBuilder())
                    .append(parts[1])
                    .append(" = ")
                    .append(value)
                    .append('\n');
        });
        tables.forEach(
                (table, lines) -> toml.append("\n[").append(table).append("]\n").append(lines));
        return toml.toString();
    }

    private static TomlParseResult parse(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(LARGEST + 1);
        } catch (IOException failure) {
            throw FileProblems.reading(file, failure);
        }
        if (bytes.length > LARGEST)
            throw new BadInput(
                    file + " passes the limit of 1 MB for a bench file.", "Check that it is the file you meant.");
        String text = TextEncoding.decode(bytes)
                .replaceAll("\r\n?", "\n")
                .replace('\u00a0', ' ')
                .replaceAll("[\u201c\u201d]", "\"");
        if (text.matches("(?s).*[\\x00-\\x08].*") || depth(text) > DEEPEST)
            throw new BadInput(file + " is not a bench file.", "Give a TOML text file as docs/bench.md shows.");
        TomlParseResult toml = Toml.parse(text);
        if (!toml.hasErrors()) return toml;
        TomlParseError error = toml.errors().get(0);
        String line = text.lines()
                .skip(error.position().line() - 1L)
                .findFirst()
                .orElse("")
                .strip();
        String reason = Objects.requireNonNullElse(error.getMessage(), "").contains("previously defined")
                ? " repeats an earlier line."
                : " is not valid TOML.";
        throw new BadInput(
                file + ", line " + error.position().line() + ": " + Text.quote(line) + reason,
                "Write each [table] and each key = \"value\" once, with quotes around words and units, and # before a comment.");
    }

    /** The parser recurses into brackets without a bound of its own. */
    private static int depth(String text) {
        int depth = 0;
        int deepest = 0;
        for (char next : text.replaceAll("(?m)^\\h*#.*", "")
                .replaceAll("[^\\[\\]{}]", "")
                .toCharArray()) {
            depth = next == '[' || next == '{' ? depth + 1 : Math.max(0, depth - 1);
            deepest = Math.max(deepest, depth);
        }
        return deepest;
    }

    private static String text(@Nullable Object value) {
        if (value instanceof String || value instanceof Number || value instanceof Boolean) return value.toString();
        throw new BadInput("This setting takes one value, not a list or a date.", "Write it as key = \"value\".");
    }

    private static int line(TomlTable toml, List<String> path) {
        TomlPosition position = toml.inputPositionOf(path);
        return position == null ? 1 : position.line();
    }
}
