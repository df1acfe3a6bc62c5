package chaoslab.app.store;

import static java.util.stream.Collectors.joining;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.TextEncoding;
import chaoslab.instruments.internal.bench.Purpose;
import chaoslab.instruments.internal.files.CaptureMetadata;
import chaoslab.instruments.internal.io.AtomicFile;
import chaoslab.instruments.internal.io.SmallFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** captures/index.csv: a row for every capture that a run took, whether or not it was kept. */
final class CaptureIndex {
    static final String FILE = "captures/index.csv";
    private static final List<Condition> CONDITIONS = List.of(
            Condition.CLOCK,
            Condition.NOISE,
            Condition.GAMMA,
            Condition.MISMATCH,
            Condition.AMPLITUDE,
            Condition.RATE,
            Condition.PATTERN,
            Condition.MIXING);
    private static final String HEADER = "file,kept,step,point,block,purpose,signals,clocks,bits,"
            + CONDITIONS.stream().map(Condition::key).collect(joining(","));
    private static final int COLUMNS = HEADER.split(",", -1).length;
    private static final int LARGEST_MB = 256;

    private CaptureIndex() {}

    static void write(Path run, Collection<CaptureEntry> entries) {
        AtomicFile.write(
                run.resolve(FILE),
                HEADER + "\n" + entries.stream().map(CaptureIndex::row).collect(joining()));
    }

    static void append(Path run, CaptureEntry entry) {
        RunFolder.appendDurably(run.resolve(FILE), row(entry));
    }

    /** A last row that was cut short is left out, and a capture whose file has gone counts as not kept. */
    static List<CaptureEntry> read(Path run) {
        Path file = run.resolve(FILE);
        String text = TextEncoding.decode(
                SmallFile.read(file, LARGEST_MB, "capture index", "Use the file as chaoslab wrote it."));
        int lastRow = text.lastIndexOf('\n') + 1;
        List<String> lines = (isWhole(text.substring(lastRow)) ? text : text.substring(0, lastRow))
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        try {
            if (lines.isEmpty() || !lines.get(0).equals(HEADER)) throw new IllegalArgumentException("another header");
            return lines.stream()
                    .skip(1)
                    .map(CaptureIndex::entry)
                    .map(entry -> Files.exists(file.resolveSibling(entry.file())) ? entry : entry.notKept())
                    .toList();
        } catch (IllegalArgumentException | InvalidInputException damaged) {
            throw new InvalidInputException(
                    file + " is not as chaoslab wrote it.",
                    "Restore it; or delete it, and it is worked out from the run's journal.",
                    damaged);
        }
    }

    /** An editor may leave out the last line's end. A row closes with the mixing, or with no data at all. */
    private static boolean isWhole(String row) {
        return row.split(",", -1).length == COLUMNS && row.matches(".*,(output|loop|,)");
    }

    private static String row(CaptureEntry entry) {
        Stream<?> own = Stream.of(
                entry.file(),
                entry.kept(),
                entry.step(),
                entry.point(),
                entry.block(),
                NameParser.label(entry.purpose()),
                String.join(" ", entry.signals()),
                entry.clocks(),
                entry.bits());
        return Stream.concat(own, CONDITIONS.stream().map(entry.conditions()::text))
                .map(String::valueOf)
                .collect(joining(",", "", "\n"));
    }

    private static CaptureEntry entry(String row) {
        String[] cells = row.split(",", -1);
        if (cells.length != COLUMNS) throw new IllegalArgumentException(row);
        int first = COLUMNS - CONDITIONS.size();
        return new CaptureEntry(
                Integer.parseInt(cells[3]),
                Integer.parseInt(cells[4]),
                Boolean.parseBoolean(cells[1]),
                NameParser.choice(cells[5], List.of(Purpose.values()), NameParser::label),
                List.of(cells[6].split(" ", -1)),
                Long.parseLong(cells[7]),
                Long.parseLong(cells[8]),
                CaptureMetadata.checked(condition ->
                        CONDITIONS.contains(condition) ? cells[first + CONDITIONS.indexOf(condition)] : ""));
    }
}
