package chaoslab.instruments.internal.files;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Trace;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes segments for other programs. */
public final class Exports {
    private Exports() {}

    /** Records of doubles with named fields, the first being time if there is one. */
    public static void npy(Path file, List<Segment> segments) {
        boolean timed = !Double.isNaN(segments.get(0).interval());
        List<String> names = Stream.concat(
                        timed ? Stream.of("time") : Stream.empty(), segments.get(0).channels().keySet().stream())
                .toList();
        WholeFile.write(file, out -> {
            out.write(NpyHeader.ofTable(
                    names, segments.stream().mapToLong(Segment::length).sum()));
            for (Segment segment : segments) {
                for (long from = 0; from < segment.length(); from += Trace.BLOCK) {
                    Cancellation.check();
                    int count = (int) Math.min(Trace.BLOCK, segment.length() - from);
                    List<double[]> columns = new ArrayList<>();
                    for (Trace trace : segment.channels().values()) columns.add(trace.read(from, count));
                    ByteBuffer rows = ByteBuffer.allocate(Double.BYTES * names.size() * count)
                            .order(LITTLE_ENDIAN);
                    for (int i = 0; i < count; i++) {
                        if (timed) rows.putDouble(segment.start() + (double) (from + i) * segment.interval());
                        for (double[] column : columns) rows.putDouble(column[i]);
                    }
                    out.write(rows.array());
                }
            }
        });
    }

    /**
     * A group for each segment, with a dataset for each channel. The library takes whole arrays, so all must fit in memory.
     *
     * @param tables each becomes a group too, with a dataset for each column
     */
    public static void hdf5(
            Path file,
            Map<String, Segment> segments,
            Map<String, Map<String, double[]>> tables,
            Map<String, String> attributes) {
        WholeFile.write(file, out -> {
            Path scratch = Files.createTempFile("chaoslab-", ".h5");
            try {
                try (WritableHdfFile hdf = HdfFile.write(scratch)) {
                    attributes.forEach(hdf::putAttribute);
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
