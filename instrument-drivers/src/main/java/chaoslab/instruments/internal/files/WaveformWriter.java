package chaoslab.instruments.internal.files;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.io.AtomicFile;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes segments for other programs. */
public final class WaveformWriter {
    private WaveformWriter() {}

    /** Segments with the same channels, in the format that the file's name says. */
    public static void write(Path file, Iterator<Segment> source, CaptureMetadata metadata) {
        OutputFormat format = OutputFormat.of(file);
        // Only text can be written before its length is known.
        List<Segment> segments = new ArrayList<>();
        if (format != OutputFormat.CSV) source.forEachRemaining(segments::add);
        switch (format) {
            case CSV ->
                AtomicFile.write(file, stream -> {
                    CsvWaveformWriter output = new CsvWaveformWriter(stream);
                    while (source.hasNext()) output.append(source.next());
                });
            case NPY -> npy(file, segments);
            case NPZ -> npz(file, segments, metadata);
            case HDF5 -> {
                Map<String, Segment> named = new LinkedHashMap<>();
                segments.forEach(segment -> named.put(Text.format("segment%03d", named.size()), segment));
                hdf5(file, named, Map.of(), Map.of(), metadata);
            }
        }
        if (format == OutputFormat.CSV || format == OutputFormat.NPY) Sidecar.write(file, metadata);
    }

    /** The real time between a scope's captures is unknown, so each is put a second after the end of the last. */
    public static List<Segment> aSecondApart(List<Segment> captures) {
        List<Segment> placed = new ArrayList<>();
        for (Segment capture : captures)
            placed.add(placed.isEmpty() ? capture : after(placed.get(placed.size() - 1), capture));
        return placed;
    }

    public static Segment after(Segment last, Segment next) {
        return new Segment(
                last.start() + ((double) last.length() * last.interval() + 1), next.interval(), next.channels());
    }

    /** An array for each column. */
    private static void npz(Path file, List<Segment> segments, CaptureMetadata metadata) {
        long rows = segments.stream().mapToLong(Segment::length).sum();
        Map<String, Function<Segment, Trace>> columns = new LinkedHashMap<>();
        if (!Double.isNaN(segments.get(0).interval())) columns.put("time", WaveformWriter::times);
        segments.get(0).channels().keySet().forEach(name -> columns.put(plain(name), segment -> segment.channel(name)));
        AtomicFile.write(file, out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            zip.setLevel(0);
            for (Map.Entry<String, Function<Segment, Trace>> column : columns.entrySet()) {
                zip.putNextEntry(new ZipEntry(column.getKey() + ".npy"));
                zip.write(NpyHeader.of("'<f8'", rows));
                for (Segment segment : segments)
                    writeRows(zip, List.of(column.getValue().apply(segment)));
            }
            NpzFile.write(zip, metadata);
            zip.finish();
        });
    }

    private static Trace times(Segment segment) {
        return new Trace() {
            @Override
            public long length() {
                return segment.length();
            }

            @Override
            public void read(long from, double[] into, int count) {
                for (int i = 0; i < count; i++) into[i] = segment.start() + (double) (from + i) * segment.interval();
            }

            @Override
            public long clipped() {
                return 0;
            }
        };
    }

    private static void writeRows(OutputStream out, List<Trace> traces) throws IOException {
        long length = traces.get(0).length();
        for (long from = 0; from < length; from += Trace.BLOCK) {
            Cancellation.check();
            int count = (int) Math.min(Trace.BLOCK, length - from);
            List<double[]> columns = new ArrayList<>();
            for (Trace trace : traces) columns.add(trace.read(from, count));
            ByteBuffer rows =
                    ByteBuffer.allocate(Double.BYTES * traces.size() * count).order(LITTLE_ENDIAN);
            for (int i = 0; i < count; i++) for (double[] column : columns) rows.putDouble(column[i]);
            out.write(rows.array());
        }
    }

    /** Records of doubles with named fields, the first being time if there is one. */
    private static void npy(Path file, List<Segment> segments) {
        boolean timed = !Double.isNaN(segments.get(0).interval());
        List<String> names = Stream.concat(
                        timed ? Stream.of("time") : Stream.empty(), segments.get(0).channels().keySet().stream())
                .toList();
        AtomicFile.write(file, out -> {
            out.write(NpyHeader.ofTable(
                    names, segments.stream().mapToLong(Segment::length).sum()));
            for (Segment segment : segments) {
                List<Trace> traces = new ArrayList<>(segment.channels().values());
                if (timed) traces.add(0, times(segment));
                writeRows(out, traces);
            }
        });
    }

    /**
     * A group for each segment, with a dataset for each channel.
     *
     * @param tables each becomes a group too, with a dataset for each column
     */
    public static void hdf5(
            Path file,
            Map<String, Segment> segments,
            Map<String, Map<String, double[]>> tables,
            Map<String, String> attributes,
            CaptureMetadata metadata) {
        OutputFormat.HDF5.requireRoom(segments.values().stream()
                .mapToDouble(segment ->
                        (double) segment.length() * segment.channels().size())
                .sum());
        AtomicFile.write(file, out -> {
            Path scratch = Files.createTempFile("chaoslab-", ".h5");
            try {
                try (WritableHdfFile hdf = HdfFile.write(scratch)) {
                    attributes.forEach(hdf::putAttribute);
                    hdf.putAttribute("emulated", metadata.emulated() ? 1 : 0);
                    metadata.conditions().byKey().forEach(hdf::putAttribute);
                    segments.forEach((name, segment) -> {
                        WritableGroup group = hdf.putGroup(name);
                        group.putAttribute("start_s", segment.start());
                        group.putAttribute("interval_s", segment.interval());
                        segment.channels()
                                .forEach((channel, trace) -> group.putDataset(plain(channel), trace.read(0, (int)
                                        Math.min(Integer.MAX_VALUE, trace.length()))));
                    });
                    tables.forEach((name, columns) -> {
                        WritableGroup group = hdf.putGroup(plain(name));
                        columns.forEach((column, values) -> group.putDataset(plain(column), values));
                    });
                }
                Files.copy(scratch, out);
            } finally {
                Files.deleteIfExists(scratch);
            }
        });
    }

    private static String plain(String name) {
        return name.replaceAll("[^ -~]|[/.]", "_");
    }
}
