package chaoslab.app.samples;

import chaoslab.app.job.RunContext;
import chaoslab.app.store.StoredPoint;
import chaoslab.app.store.StoredRun;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.calibration.internal.record.VerticalRange;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.inspection.Capture;
import chaoslab.core.internal.inspection.ClockSearch;
import chaoslab.core.internal.inspection.Inspection;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.TraceStatistics;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Signal;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.bench.Purpose;
import chaoslab.instruments.internal.files.reading.WaveformFile;
import chaoslab.instruments.internal.files.reading.WaveformReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The chosen channels of a file or of a run's point, under the names that the user gave them.
 *
 * @param clock the name of the channel that was declared to be the clock
 * @param preferred the signals that the analysis is after
 */
public record FileSource(
        RunContext context,
        Path path,
        FileOptions options,
        List<Segment> segments,
        Optional<String> clock,
        List<Signal> preferred,
        Optional<StoredPoint> stored) {
    private static final String SCOPE_CHANNEL = "(?i)(c|ch|channel)? ?[1-4]";
    private static final int MOST_PLAIN_SAMPLES = 20_000_000;

    /** @param preferred if the file has all of these signals, and no channels were chosen, the others are left out */
    public static FileSource open(RunContext context, Path path, FileOptions options, List<Signal> preferred) {
        return open(context, path, options, preferred, false);
    }

    /** @param keepsOthers whether other signals stay beside the preferred ones */
    public static FileSource open(
            RunContext context, Path path, FileOptions options, List<Signal> preferred, boolean keepsOthers) {
        Optional<StoredPoint> stored = point(context, path, options.choice(), preferred);
        return open(
                        context,
                        path,
                        stored.map(StoredPoint::keptFiles).orElse(List.of(path)),
                        options,
                        preferred,
                        keepsOthers)
                .of(stored);
    }

    /** All the signals of some of a stored point's captures. */
    public static FileSource open(RunContext context, StoredPoint point, List<Path> files, FileOptions options) {
        return open(context, point.run().path(), files, options, List.of(), false)
                .of(Optional.of(point));
    }

    private FileSource of(Optional<StoredPoint> point) {
        return new FileSource(context, path, options, segments, clock, preferred, point);
    }

    private static FileSource open(
            RunContext context,
            Path path,
            List<Path> paths,
            FileOptions options,
            List<Signal> preferred,
            boolean keepsOthers) {
        List<Segment> segments = new ArrayList<>();
        Optional<String> clock = Optional.empty();
        for (WaveformFile file : files(context, paths)) {
            try {
                Map<String, WaveformFile.Channel> named = ChannelNames.of(calibrated(context, file), options.map());
                clock = options.clock().matches("(?i)auto|blind|off")
                        ? named.keySet().stream()
                                .filter(name -> name.matches("(?i)clk|clock"))
                                .findFirst()
                        : Optional.of(ChannelNames.find(options.clock(), named));
                Map<String, WaveformFile.Channel> chosen = ChannelNames.chosen(
                        named,
                        options,
                        keepsOthers
                                ? Stream.of(Signal.values())
                                        .filter(signal -> named.containsKey(signal.label())
                                                && ChannelNames.hasAll(named, preferred))
                                        .toList()
                                : preferred,
                        clock);

                if (file.channels().get(0).time().uneven().isPresent())
                    context.notice("The time steps are uneven, so the samples were interpolated onto an even grid.");
                segments.addAll(timed(context, file, file.segments(chosen), options.interval()));
            } catch (InvalidInputException bad) {
                throw bad.at(path.toString());
            }
        }
        return new FileSource(context, path, options, segments, clock, preferred, Optional.empty());
    }

    private static List<Segment> timed(
            RunContext context, WaveformFile file, List<Segment> segments, Optional<Double> given) {
        if (given.isEmpty()) return segments;
        double own = segments.get(0).interval();
        if (Double.isNaN(own) || file.timedByHeader())
            return segments.stream()
                    .map(segment -> new Segment(0, given.get(), segment.channels()))
                    .toList();
        if (Math.abs(given.get() / own - 1) > 1e-3)
            context.notice("--interval is not used, since the file has times of its own.");
        return segments;
    }

    /** Empty for a plain file. */
    public static Optional<StoredPoint> point(
            RunContext context, Path path, PointChoice choice, List<Signal> preferred) {
        if (!Files.isDirectory(path)) {
            if (!choice.where().isEmpty())
                throw new InvalidInputException(
                        "--where picks among a run folder's captures, and " + path + " is a file.", "Leave it out.");
            return Optional.empty();
        }
        StoredRun run = StoredRun.open(path);
        context.reads(run);
        return Optional.of(choice.one(context, run, preferred));
    }

    /** One file, or the captures of one point of a run. */
    public static List<WaveformFile> files(RunContext context, Path path, PointChoice choice) {
        return files(
                context,
                point(context, path, choice, List.of())
                        .map(StoredPoint::keptFiles)
                        .orElse(List.of(path)));
    }

    public static List<WaveformFile> files(RunContext context, List<Path> paths) {
        Path first = paths.get(0);
        context.progress("Reading " + first.getFileName(), 0);
        List<WaveformFile> files = paths.stream().map(WaveformReader::read).toList();
        if (files.get(0).emulated() || isInEmulatedRun(first)) context.markEmulated();
        files.get(0).warnings().forEach(warning -> context.notice(first.getFileName() + ": " + warning));
        return files;
    }

    /** The captures of version 0.1.0 hold no mark of their own. */
    private static boolean isInEmulatedRun(Path file) {
        return file.toString().endsWith(".npz")
                && Files.exists(file.resolveSibling("../run.json"))
                && StoredRun.open(file.resolveSibling("..")).emulated();
    }

    /** One value a clock where there is a clock, and otherwise the samples as they are. */
    public SampleSet samples() {
        boolean timed = !Double.isNaN(segments.get(0).interval());
        if ((timed || clock.isPresent()) && !options.clock().equalsIgnoreCase("off")) {
            Optional<SampleSet> extracted = extracted();
            if (extracted.isPresent()) return extracted.get();
            if (timed)
                context.notice("No clock was found, so the rows are taken as plain samples"
                        + (segments.get(0).length() > 1 ? " of a flow." : "."));
        }
        if (segments.stream().mapToLong(Segment::length).sum() > MOST_PLAIN_SAMPLES)
            throw new InvalidInputException(
                    path + " passes the limit of 20 million plain samples for an analysis.",
                    "Save a shorter or slower record.");
        return inspected(search().rows(segments), Inspection.Origin.ROWS);
    }

    /** Empty if no clock is found. */
    public Optional<SampleSet> extracted() {
        return search().captures(segments).map(captures -> {
            SampleSet found = stored.isPresent()
                    ? inspected(asTheRunUsed(stored.get(), captures), Inspection.Origin.BENCH)
                    : inspected(captures, Inspection.Origin.CLOCKED_FILE);
            if (!Double.isNaN(segments.get(0).interval())) return found;
            return new SampleSet(
                    found.stretches().stream()
                            .map(stretch -> MapSamples.even(0, Double.NaN, stretch.columns()))
                            .toList(),
                    true,
                    List.of(),
                    found.flaws());
        });
    }

    private ClockSearch search() {
        return new ClockSearch(clock, options.clock().equalsIgnoreCase("blind"), context);
    }

    /** A capture holds a few more clocks than were asked for. */
    private List<Capture> asTheRunUsed(StoredPoint point, List<Capture> whole) {
        long left = point.first().clocks();
        if (!point.purpose().isCutToLength() || left == 0) return whole;
        List<Capture> used = new ArrayList<>();
        for (Capture capture : whole) {
            int count = (int) Math.min(left, capture.samples().count());
            if (count > 0)
                used.add(
                        used.isEmpty()
                                ? capture.slice(0, count)
                                : new Capture(capture.samples().first(count), Optional.empty()));
            left -= count;
        }
        if (left > 0 && point.notKept().isEmpty())
            context.notice(
                    Text.format("Of %s, the captures of the last %,d clocks were not kept.", point.inWords(), left));
        return used;
    }

    private SampleSet inspected(List<Capture> captures, Inspection.Origin origin) {
        List<String> all = List.copyOf(captures.get(0).samples().columns().keySet());
        List<String> wanted = preferred.stream().map(Signal::label).toList();
        Inspection inspection =
                new Inspection(captures, !wanted.isEmpty() && all.containsAll(wanted) ? wanted : all, origin);
        // Only boards in software ever match as well as a signal matches itself.
        boolean measured = origin != Inspection.Origin.ROWS && !context.emulated();
        // A sweep has told that by disturbing the response.
        boolean told = stored.filter(point -> point.purpose() == Purpose.SYNC).isPresent();
        List<Flaw> flaws = inspection.flaws().stream()
                .filter(flaw -> !told || flaw.kind() != Flaw.Kind.SAME_SIGNAL)
                .map(flaw ->
                        measured && flaw.kind() == Flaw.Kind.SAME_SIGNAL ? flaw.with(Flaw.Effect.UNRELIABLE) : flaw)
                .toList();
        flaws.forEach(context::notice);
        return inspection.samples(flaws);
    }

    /** A file does not say which range it was taken on, so the one that suits its signal is assumed. */
    private static VerticalRange likelyRange(Trace trace) {
        TraceStatistics extent = TraceStatistics.of(trace);
        return VerticalRange.nearest(Math.max(Math.abs(extent.min()), Math.abs(extent.max())));
    }

    /** A column is corrected if its name says which of the scope's channels it was. */
    private static WaveformFile calibrated(RunContext context, WaveformFile file) {
        if (context.calibration().equals(Calibration.NONE)) return file;
        if (context.calibration().emulated() && !context.emulated())
            context.notice(
                    "The calibration is of emulated instruments. Leave it out if the file came from a real scope.");
        if (file.channels().stream().noneMatch(channel -> channel.name().matches(SCOPE_CHANNEL)))
            context.notice(
                    "No column is named for a scope channel, so the calibration corrects none of them. A file that `capture` wrote with a calibration is corrected already; for one without, give its run folder.");
        return new WaveformFile(
                file.format(),
                file.channels().stream()
                        .map(channel -> !channel.name().matches(SCOPE_CHANNEL)
                                        || Double.isNaN(channel.time().interval())
                                ? channel
                                : new WaveformFile.Channel(
                                        channel.name(),
                                        channel.unit(),
                                        context.calibration()
                                                .channel(
                                                        Integer.parseInt(
                                                                channel.name().replaceAll("\\D", "")),
                                                        likelyRange(channel.trace()))
                                                .correct(
                                                        channel.trace(),
                                                        channel.time().interval()),
                                        channel.time()))
                        .toList(),
                file.warnings());
    }
}
