package chaoslab.app.experiments.waveforms;

import chaoslab.app.job.Command;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.samples.FileSource;
import chaoslab.app.samples.SampleOptions;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.TraceStatistics;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.files.reading.WaveformFile;
import java.util.ArrayList;
import java.util.List;

@Command(
        name = "inspect",
        summary = "Describe the channels of a waveform file, as they are stored.",
        example = "capture.csv")
public record Inspect(SampleOptions input) implements Task {
    private record Channel(
            String name,
            String unit,
            long samples,
            double intervalS,
            double startS,
            double min,
            double max,
            double mean,
            long clipped,
            long missing,
            int segments,
            boolean even) {}

    private record Result(String format, List<Channel> channels) {}

    @Override
    public TaskResult run(RunContext context) {
        Result result = input.file()
                .map(path ->
                        stored(FileSource.files(context, path, input.reading().choice())
                                .get(0)))
                .orElseGet(() -> measured(context));
        List<TaskResult.Line> lines = new ArrayList<>(List.of(new TaskResult.Line("Format", result.format)));
        result.channels.forEach(channel -> lines.add(new TaskResult.Line(channel.name, inWords(channel))));
        return new TaskResult(result, lines, List.of());
    }

    private static Result stored(WaveformFile file) {
        return new Result(
                file.format(),
                file.channels().stream()
                        .map(each -> channel(
                                each.name(),
                                each.unit(),
                                each.trace(),
                                each.time().start(),
                                each.time().interval(),
                                each.time().stretches().size(),
                                each.time().uneven().isEmpty()))
                        .toList());
    }

    private Result measured(RunContext context) {
        Segment waveform = input.waveforms(context).get(0);
        return new Result(
                "capture",
                waveform.channels().keySet().stream()
                        .map(name -> channel(
                                name, "V", waveform.channel(name), waveform.start(), waveform.interval(), 1, true))
                        .toList());
    }

    private static Channel channel(
            String name, String unit, Trace trace, double start, double interval, int segments, boolean even) {
        TraceStatistics extent = TraceStatistics.of(trace);
        return new Channel(
                name,
                unit,
                trace.length(),
                interval,
                start,
                extent.min(),
                extent.max(),
                extent.mean(),
                Math.max(extent.overrange(), trace.clipped()),
                extent.missing(),
                segments,
                even);
    }

    private static String inWords(Channel channel) {
        return Text.format("%,d samples", channel.samples)
                + (Double.isNaN(channel.intervalS)
                        ? ", no time axis"
                        : (channel.even ? " every " : " on average every ") + Unit.SECOND.format(channel.intervalS)
                                + " from " + Unit.SECOND.format(channel.startS))
                + (channel.segments > 1 ? " in " + channel.segments + " segments" : "")
                + ("; " + Text.significant(channel.min, 4) + " to " + Text.significant(channel.max, 4) + " "
                                + channel.unit)
                        .stripTrailing()
                + ", mean " + Text.significant(channel.mean, 4)
                + (channel.clipped > 0 ? "; " + channel.clipped + " clipped" : "")
                + (channel.missing > 0 ? "; " + channel.missing + " missing" : "");
    }
}
