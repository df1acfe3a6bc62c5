package chaoslab.app.internal.run;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.instruments.internal.files.CaptureArchive;
import chaoslab.instruments.internal.files.Csv;
import chaoslab.instruments.internal.files.FileProblems;
import chaoslab.instruments.internal.files.WholeFile;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;

/** A new folder for one run. Whatever is handed to it is in its files when the call returns. */
public final class RunFolder implements AutoCloseable {
    public static final int FORMAT_VERSION = 1;
    private static final long CAPTURE_BUDGET = 64L << 20;
    private static final int MOST_CAPTURES = 1000;

    private final Path path;
    private final RunLog log;
    private final Writer transcript;
    private final ObjectNode record = Json.object().put("format_version", FORMAT_VERSION);
    private long captureBytes;
    private int captures;

    private RunFolder(Path path) throws IOException {
        this.path = path;
        transcript = Files.newBufferedWriter(path.resolve("transcript.txt"));
        log = new RunLog(logFile());
    }

    /** Makes a folder named for the time and the command, never one that exists. */
    public static RunFolder create(Path runs, String command, Instant started) {
        String name =
                DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
                                .withZone(ZoneOffset.UTC)
                                .format(started) + "-" + command;
        try {
            if (!Files.isDirectory(runs)) Files.createDirectories(runs);
            for (int copy = 1; ; copy++) {
                try {
                    return new RunFolder(Files.createDirectory(
                            runs.toAbsolutePath().normalize().resolve(copy == 1 ? name : name + "-" + copy)));
                } catch (FileAlreadyExistsException taken) {
                    // Another run began in the same second.
                }
            }
        } catch (IOException failure) {
            throw FileProblems.writing(runs, failure).at("--runs");
        }
    }

    public Path path() {
        return path;
    }

    public Path report() {
        return path.resolve("report.html");
    }

    public Path logFile() {
        return path.resolve("log.txt");
    }

    public Logger log() {
        return log.logger();
    }

    /** Adds or replaces keys of run.json. */
    public void describe(Object fields) {
        record.setAll((ObjectNode) Json.tree(fields));
        WholeFile.write(path.resolve("run.json"), Json.text(record));
    }

    /** Appends a record to {@code table}.csv. A list in it takes a numbered column for each item. */
    public void append(String table, Object row) {
        Map<String, String> cells = new LinkedHashMap<>();
        Json.tree(row).properties().forEach(field -> {
            JsonNode value = field.getValue();
            if (value.isObject()) return;
            if (!value.isArray()) cells.put(field.getKey(), cell(value));
            else for (int i = 0; i < value.size(); i++) cells.put(field.getKey() + "_" + (i + 1), cell(value.get(i)));
        });
        Path file = path.resolve(table + ".csv");
        try {
            String header = Files.exists(file) ? "" : Csv.header(cells.keySet());
            Files.writeString(
                    file,
                    header + String.join(",", cells.values()) + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND,
                    StandardOpenOption.DSYNC);
        } catch (IOException failure) {
            throw FileProblems.writing(file, failure);
        }
    }

    /** Writes {@code table}.csv whole: curves over one axis. */
    public void write(String table, String axis, double[] along, List<String> names, List<double[]> curves) {
        StringBuilder text = new StringBuilder(
                Csv.header(Stream.concat(Stream.of(axis), names.stream()).toList()));
        for (int i = 0; i < along.length; i++) {
            text.append(along[i]);
            for (double[] curve : curves) text.append(',').append(Csv.number(curve[i]));
            text.append('\n');
        }
        WholeFile.write(path.resolve(table + ".csv"), text.toString());
    }

    /** Stores a raw capture, unless the run already holds its share of them. */
    public void keep(BlockSeed block, Segment capture) {
        long size = CaptureArchive.size(capture);
        if (captureBytes + size > CAPTURE_BUDGET || captures == MOST_CAPTURES) return;
        captureBytes += size;
        captures++;
        Path folder = path.resolve("captures");
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw FileProblems.writing(folder, failure);
        }
        CaptureArchive.write(
                folder.resolve(Text.format("point%03d-block%03d.npz", block.point(), block.block())), capture);
    }

    /** A full disk must not keep the outputs from being switched off, so this never fails. */
    public void transcribe(String line) {
        try {
            transcript.append(line).append('\n').flush();
        } catch (IOException failure) {
            log().debug("The transcript lost a line: {}", failure.getMessage());
        }
    }

    @Override
    public void close() {
        try {
            transcript.close();
        } catch (IOException failure) {
            log().warn("The transcript is incomplete.", failure);
        }
        log.close();
    }

    private static String cell(JsonNode value) {
        return value.isNull() ? "" : value.isTextual() ? Csv.text(value.asText()) : value.asText();
    }
}
