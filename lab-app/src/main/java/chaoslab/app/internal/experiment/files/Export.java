package chaoslab.app.internal.experiment.files;

import chaoslab.app.internal.run.Json;
import chaoslab.app.internal.run.StoredRun;
import chaoslab.app.internal.source.FileSource;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Param;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.instruments.internal.files.Exports;
import chaoslab.instruments.internal.files.WaveformOutput;
import chaoslab.instruments.internal.files.WholeFile;
import chaoslab.instruments.internal.files.reading.WaveformFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

@Described(
        name = "export",
        summary = "Write a waveform file or a run as CSV, .npy or HDF5.",
        example = "capture.trc --out capture.h5",
        usesBench = false)
public record Export(
        @Param(help = "A waveform file or a run folder", positional = true)
        Path file,

        @Param(help = "The file to write; .csv, .npy or .h5 picks the format")
        Path out,

        @Param(help = "For a run, the point whose captures to write (default: the first; in HDF5, all)")
        Optional<Integer> point)
        implements Task {
    private record Result(String out, long samples, int segments, List<String> channels) {}

    @Override
    public Findings run(Lab lab) {
        String kind = out.toString().toLowerCase(Locale.ROOT).replaceAll(".*\\.", "");
        if (!kind.matches("csv|npy|h5|hdf5|hdf"))
            throw new BadInput(
                    "The name " + out + " does not say which format to write.", "End it in .csv, .npy or .h5.");
        WholeFile.checkWritable(out);
        WholeFile.checkDistinct(out, file);
        Optional<StoredRun> run = Files.isDirectory(file) ? Optional.of(StoredRun.open(file)) : Optional.empty();
        Map<String, Segment> segments = new LinkedHashMap<>();
        if (run.isPresent() && point.isEmpty() && kind.startsWith("h"))
            run.get().captures().keySet().forEach(each -> collect(lab, Optional.of(each), segments));
        else collect(lab, point, segments);
        if (kind.equals("npy")) Exports.npy(out, List.copyOf(segments.values()));
        else if (kind.equals("csv"))
            WholeFile.write(out, stream -> {
                WaveformOutput output = new WaveformOutput(stream, run.isPresent());
                for (Segment segment : segments.values()) output.append(segment, segment.length());
            });
        else
            Exports.hdf5(
                    out,
                    segments,
                    run.map(StoredRun::tables).orElse(Map.of()),
                    run.map(stored -> Map.of("run", Json.text(stored.record()))).orElse(Map.of()));
        Result result = new Result(
                out.toAbsolutePath().normalize().toString(),
                segments.values().stream().mapToLong(Segment::length).sum(),
                segments.size(),
                segments.values().stream()
                        .flatMap(segment -> segment.channels().keySet().stream())
                        .distinct()
                        .toList());
        return new Findings(
                result,
                List.of(new Findings.Line(
                        "File",
                        Text.format(
                                "%s (%,d samples of %s)",
                                result.out, result.samples, String.join(", ", result.channels)))),
                List.of());
    }

    private void collect(Lab lab, Optional<Integer> from, Map<String, Segment> segments) {
        int number = 0;
        for (WaveformFile each : FileSource.files(lab, file, from, List.of())) {
            if (each.simultaneous().size() < each.channels().size())
                lab.notice("Channels that were not sampled with the first are left out.");
            if (each.channels().get(0).time().uneven().isPresent())
                lab.notice("The time steps are uneven, so the samples were interpolated onto an even grid.");
            for (Segment segment : each.asStored())
                segments.put(
                        from.map(index -> Text.format("point%03d-", index)).orElse("")
                                + Text.format("segment%03d", number++),
                        segment);
        }
    }
}
