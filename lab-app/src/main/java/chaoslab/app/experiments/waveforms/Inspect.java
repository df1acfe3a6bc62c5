package chaoslab.app.experiments.waveforms;

import static java.util.stream.Collectors.joining;

import chaoslab.app.job.Command;
import chaoslab.app.job.Input;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Outcome;
import chaoslab.app.samples.SampleOptions;
import chaoslab.app.samples.SampleTask;
import chaoslab.app.samples.StoredFiles;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.TraceStatistics;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.files.reading.TimeAxis;
import chaoslab.instruments.internal.files.reading.WaveformFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

@Command(
        name = "inspect",
        rerun = Command.Rerun.REPEAT,
        title = "Waveforms as stored",
        summary = "Describe and draw the channels of a waveform file, as they are stored.",
        example = "capture.csv")
public record Inspect(SampleOptions samples) implements SampleTask {
    private static final int MOST_NAMED = 8;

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

    private record Result(String format, List<Channel> channels, Map<String, Object> conditions) {}

    @Override
    public Map<String, String> unusedOptions() {
        return Task.unusedIf(
                samples.file().isPresent(),
                "to channels that are shown as stored",
                "map",
                "channels",
                "clock",
                "interval",
                "board");
    }

    @Override
    public TaskResult run(RunContext context) {
        Optional<WaveformFile> file = Optional.of(context.input())
                .filter(Input::isStored)
                .map(input -> StoredFiles.read(context, input, samples.reading().choice())
                        .get(0));
        Conditions conditions = file.map(read -> read.metadata().conditions()).orElse(Conditions.NONE);
        List<WaveformFile.Channel> channels = file.map(WaveformFile::channels).orElseGet(() -> measured(context));
        Result result = new Result(
                file.map(WaveformFile::format).orElse("capture"),
                channels.stream().map(Inspect::described).toList(),
                conditions.byKey());
        List<TaskResult.Line> lines = new ArrayList<>(List.of(new TaskResult.Line("Format", result.format)));
        result.channels.forEach(channel -> lines.add(new TaskResult.Line(channel.name, inWords(channel))));
        if (!conditions.isEmpty())
            lines.add(new TaskResult.Line(
                    "Conditions",
                    conditions.values().keySet().stream()
                            .map(conditions::inWords)
                            .collect(joining(", "))));
        try {
            context.run();
        } catch (InvalidInputException noFolder) {
            // Looking at a file must work from a place where nothing can be written.
            context.notice("No report is written. " + noFolder.problem());
        }
        String names = channels.stream()
                .map(WaveformFile.Channel::name)
                .limit(MOST_NAMED)
                .collect(joining(", "));
        return new TaskResult(result, lines, List.of(TraceSection.of(channels))).judged(headline(result, names));
    }

    private static Outcome headline(Result result, String names) {
        long clipped = result.channels.stream().mapToLong(Channel::clipped).sum();
        long missing = result.channels.stream().mapToLong(Channel::missing).sum();
        String read = names + (result.channels.size() > MOST_NAMED ? " and more" : "");
        return clipped + missing == 0
                ? new Outcome(Outcome.Kind.DONE, "READ", List.of(read + ": no sample is marked as clipped or missing."))
                : Outcome.of(
                        Outcome.Kind.FLAWED,
                        Text.format("%s: %,d samples are clipped and %,d missing.", read, clipped, missing));
    }

    private List<WaveformFile.Channel> measured(RunContext context) {
        Segment waveform = samples.waveforms(context).get(0);
        TimeAxis time = new TimeAxis(
                waveform.interval(),
                List.of(new TimeAxis.Stretch(0, waveform.length(), waveform.start())),
                Optional.empty());
        return waveform.channels().keySet().stream()
                .map(name -> new WaveformFile.Channel(name, "V", waveform.channel(name), time))
                .toList();
    }

    private static Channel described(WaveformFile.Channel stored) {
        Trace trace = stored.trace();
        TimeAxis time = stored.time();
        TraceStatistics extent = TraceStatistics.of(trace);
        return new Channel(
                stored.name(),
                stored.unit(),
                trace.length(),
                time.interval(),
                time.start(),
                extent.min(),
                extent.max(),
                extent.mean(),
                Math.max(extent.overrange(), trace.clipped()),
                extent.missing(),
                time.stretches().size(),
                time.uneven().isEmpty());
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
