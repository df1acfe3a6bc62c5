package chaoslab.app.samples;

import chaoslab.app.job.Input;
import chaoslab.app.job.RunContext;
import chaoslab.app.legacy.OldRuns;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.calibration.internal.record.VerticalRange;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.internal.waveform.TraceStatistics;
import chaoslab.instruments.internal.files.CaptureMetadata;
import chaoslab.instruments.internal.files.reading.WaveformFile;
import chaoslab.instruments.internal.files.reading.WaveformReader;
import java.nio.file.Path;
import java.util.List;

/** Reads waveform files for a job: it notes their checksums and their marks, and applies the calibration. */
public final class StoredFiles {
    private static final String SCOPE_CHANNEL = "(?i)(c|ch|channel)? ?[1-4]";

    private StoredFiles() {}

    /** One file, or the captures of one point of a run. */
    public static List<WaveformFile> read(RunContext context, Input input, PointChoice choice) {
        if (input instanceof Input.FromRun from) return read(context, choice.one(context, from.run(), List.of()));
        return List.of(read(context, ((Input.FromFiles) input).files().get(0)));
    }

    /** The captures that were kept, with the conditions that the run's index has for them. */
    public static List<WaveformFile> read(RunContext context, StoredPoint point) {
        CaptureMetadata indexed = new CaptureMetadata(point.run().emulated(), point.conditions());
        return point.keptFiles().stream()
                .map(file -> read(context, file).with(indexed))
                .toList();
    }

    static WaveformFile read(RunContext context, Path path) {
        context.progress("Reading " + path.getFileName(), 0);
        WaveformFile file = WaveformReader.read(path);
        context.reads(path);
        if (file.metadata().emulated() || OldRuns.isCaptureOfEmulatedRun(path)) context.markEmulated();
        file.warnings().forEach(warning -> context.notice(path.getFileName() + ": " + warning));
        return file;
    }

    /** A column is corrected if its name says which of the scope's channels it was. */
    static WaveformFile calibrated(RunContext context, WaveformFile file) {
        Calibration calibration = context.calibration();
        if (calibration.equals(Calibration.NONE)) return file;
        if (calibration.emulated() && !context.emulated())
            context.notice(
                    "The calibration is of emulated instruments. Leave it out if the file came from a real scope.");
        if (file.channels().stream().noneMatch(channel -> channel.name().matches(SCOPE_CHANNEL)))
            context.notice(
                    "No column is named for a scope channel, so the calibration corrects none of them. A file that `capture` wrote with a calibration is corrected already; for one without, give its run folder.");
        return new WaveformFile(
                file.format(),
                file.channels().stream()
                        .map(channel -> corrected(channel, calibration))
                        .toList(),
                file.warnings());
    }

    private static WaveformFile.Channel corrected(WaveformFile.Channel channel, Calibration calibration) {
        double interval = channel.time().interval();
        if (!channel.name().matches(SCOPE_CHANNEL) || Double.isNaN(interval)) return channel;
        // A file does not say which range it was taken on, so the one that suits its signal is assumed.
        TraceStatistics extent = TraceStatistics.of(channel.trace());
        VerticalRange range = VerticalRange.nearest(Math.max(Math.abs(extent.min()), Math.abs(extent.max())));
        ChannelError error = calibration.channel(Integer.parseInt(channel.name().replaceAll("\\D", "")), range);
        return new WaveformFile.Channel(
                channel.name(), channel.unit(), error.correct(channel.trace(), interval), channel.time());
    }
}
