package chaoslab.app.experiments.link;

import chaoslab.app.experiments.waveforms.CaptureStimuli;
import chaoslab.app.job.Command;
import chaoslab.app.job.Input;
import chaoslab.app.job.NoiseOptions;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Outcome;
import chaoslab.app.report.Section;
import chaoslab.app.report.Tone;
import chaoslab.app.samples.FileOptions;
import chaoslab.app.samples.FileSource;
import chaoslab.app.samples.LineSamples;
import chaoslab.core.Estimate;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.masking.BlindFit;
import chaoslab.core.internal.masking.BlindSearch;
import chaoslab.core.internal.masking.Interception;
import chaoslab.core.internal.masking.KeySpace;
import chaoslab.core.internal.masking.LineModel;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.bench.OperatingPoint;
import chaoslab.instruments.internal.io.AtomicFile;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Command(
        name = "eavesdrop",
        rerun = Command.Rerun.REPEAT,
        result = Eavesdrop.Result.class,
        title = "An eavesdropper",
        summary = "Find the key, the rate and the bits from the line alone.",
        example = "line.csv --out bits.txt")
public record Eavesdrop(
        @Param(help = "A capture of w; with none, data is sent over the bench's line", positional = true)
        Optional<Path> file,

        FileOptions reading,
        @Param(help = "Where to write the bits, as 0 and 1") Optional<Path> out,

        @Param(
                help = "Clocks to capture",
                initial = "10000",
                min = 2000,
                max = 1e7,
                appliesTo = {Input.Kind.BENCH, Input.Kind.DIRECT})
        int clocks,

        CaptureStimuli sender,

        @Param(
                help = "Step the emulated boards with no instruments",
                appliesTo = {Input.Kind.BENCH, Input.Kind.DIRECT})
        boolean direct)
        implements Task {
    /** With more bits than this in dispute, the line is too noisy to read. */
    private static final double MOST_DISPUTED = 0.02;

    /**
     * @param parameters none unless a key was found
     * @param amplitudeV at the drive
     * @param firstClock at which the first written bit begins
     * @param disputed the fraction of the bits on which two detectors disagree
     * @param keys that can be told apart
     */
    public record Result(
            boolean reliable,
            @Nullable String reason,
            Map<String, Estimate> parameters,
            double rateBps,
            double clocksPerBit,
            long bits,
            double firstClock,
            double disputed,
            double amplitudeV,
            @Nullable String mixing,
            @Nullable FoundLine line,
            double residualV,
            double keys,
            @Nullable String out) {}

    /** Of data at that rate, with the usual amplitude and pattern. */
    public static Eavesdrop of(int clocks, double rate, boolean direct) {
        return new Eavesdrop(
                Optional.empty(),
                FileOptions.NONE,
                Optional.empty(),
                clocks,
                new CaptureStimuli(0, NoiseOptions.WHITE, Optional.empty(), rate, Optional.empty(), Mixing.OUTPUT),
                direct);
    }

    @Override
    public Input input() {
        return Input.of(file, direct);
    }

    @Override
    public Map<String, String> unusedOptions() {
        return sender.noiseOptions()
                .unused(
                        List.of(sender.noise()),
                        Task.unusedIf(
                                file.isPresent(),
                                "to a file, since the eavesdropper is told nothing",
                                "noise",
                                "noise-kind",
                                "noise-frequency",
                                "amplitude",
                                "rate",
                                "pattern",
                                "mixing"));
    }

    @Override
    public void check(RunContext context) {
        out.ifPresent(AtomicFile::checkWritable);
        out.ifPresent(path -> file.ifPresent(input -> AtomicFile.checkDistinct(path, input)));
        if (!context.input().isStored()) context.source(direct).check(conditions(context));
    }

    @Override
    public double seconds(RunContext context) {
        return 8 + (context.input().isStored() ? 0 : context.source(direct).seconds(conditions(context), clocks));
    }

    @Override
    public TaskResult run(RunContext context) {
        check(context);
        SampleSet line = line(context).requireReliable();
        if (line.stretches().size() > 1) context.notice("The record has gaps, so only its longest stretch is read.");
        double clockHz = LineSamples.clockHz(context, line);
        Optional<BlindFit> fit = LineSamples.fit(context, line);
        Optional<Interception> read =
                fit.filter(BlindFit::hasData).flatMap(found -> Interception.of(found, LineSamples.volts(line)));
        Optional<KeySpace> keys = read.map(KeySpace::of);
        Optional<String> reason = doubt(fit, read);
        Optional<Path> written = out.filter(path -> read.isPresent());
        written.ifPresent(path -> AtomicFile.write(path, digits(read.orElseThrow())));
        Result result = new Result(
                reason.isEmpty(),
                reason.orElse(null),
                fit.map(BlindFit::parameters).orElse(Map.of()),
                read.map(bits -> clockHz / bits.clocksPerBit()).orElse(Double.NaN),
                read.map(Interception::clocksPerBit).orElse(Double.NaN),
                read.map(Interception::count).orElse(0),
                read.map(bits -> (double) bits.timing().boundaries()[0]).orElse(Double.NaN),
                read.map(Interception::disputed).orElse(Double.NaN),
                fit.map(found -> found.drive().amplitude()).orElse(Double.NaN),
                fit.filter(BlindFit::hasData)
                        .map(found -> NameParser.label(found.drive().loop() ? Mixing.LOOP : Mixing.OUTPUT))
                        .orElse(null),
                fit.map(found -> FoundLine.of(found.drive(), clockHz)).orElse(null),
                fit.map(BlindFit::residual).orElse(Double.NaN),
                keys.map(KeySpace::keys).orElse(Double.NaN),
                written.map(path -> path.toAbsolutePath().normalize().toString())
                        .orElse(null));
        context.run().append("eavesdrop", result);
        Stream<Section> sections = Stream.concat(
                fit.map(found -> LineFitSection.of(found, result.parameters)).stream(),
                keys.map(KeySpaceSection::of).stream());
        return new TaskResult(
                result,
                summary(result, clockHz),
                sections.toList(),
                reason.map(why -> Outcome.of(Outcome.Kind.INCONCLUSIVE, "Not reliable: " + why))
                        .orElse(Outcome.DONE));
    }

    private static Optional<String> doubt(Optional<BlindFit> fit, Optional<Interception> read) {
        if (fit.isEmpty()) return Optional.of(BlindSearch.NONE);
        if (!fit.get().hasData())
            return Optional.of("the key was found, but the line carries no data that stands out of its noise");
        if (read.isEmpty())
            return Optional.of(
                    "the key was found, but the data's edges fit no bit rate; give a longer or cleaner record");
        if (read.get().disputed() <= MOST_DISPUTED) return fit.get().doubt();
        return Optional.of(Text.format(
                "two detectors disagree on %.0f %% of the bits, so the line is too noisy to read",
                100 * read.get().disputed()));
    }

    private static List<TaskResult.Line> summary(Result result, double clockHz) {
        List<TaskResult.Line> lines = new ArrayList<>();
        String key = result.parameters.entrySet().stream()
                .filter(each ->
                        LineModel.KEY.stream().anyMatch(part -> part.key().equals(each.getKey())))
                .map(each ->
                        Text.format("%s %.3f", each.getKey(), each.getValue().value()))
                .collect(Collectors.joining(", "));
        lines.add(new TaskResult.Line("Key", key.isEmpty() ? "none found" : key));
        if (result.line != null) lines.add(result.line.summary());
        if (result.bits > 0) {
            lines.add(new TaskResult.Line(
                    "Data",
                    Text.format(
                            "%,d bits of %s at %s, with a clock of %s",
                            result.bits,
                            Unit.VOLT.format(result.amplitudeV, 3),
                            Unit.BIT_RATE.format(result.rateBps, 4),
                            Unit.HERTZ.format(clockHz, 4))));
            lines.add(new TaskResult.Line(
                    "Privacy",
                    KeySpaceSection.inWords(result.keys) + " can be told apart. Masking is not encryption."));
        }
        if (result.out != null) lines.add(new TaskResult.Line("File", result.out));
        if (result.reason != null) lines.add(new TaskResult.Line("Not reliable", result.reason, Tone.DOUBTFUL));
        return lines;
    }

    private static String digits(Interception read) {
        return IntStream.range(0, read.count())
                .mapToObj(bit -> read.bits().get(bit) ? "1" : "0")
                .collect(Collectors.joining("", "", "\n"));
    }

    /** All that the analysis is given. */
    private SampleSet line(RunContext context) {
        if (!context.input().isStored())
            return context.source(direct).oneCapture(conditions(context), context.nextPoint(), clocks);
        FileSource source =
                FileSource.open(context, context.input(), reading, FileSource.Wanted.only(List.of(Signal.W)));
        SampleSet samples = source.samples();
        return LineSamples.among(samples, Role.DRIVE)
                .orElseThrow(() -> new InvalidInputException(
                        source.path() + " lacks w; it has " + String.join(", ", samples.names()) + ".",
                        "Name the line's column, as in --map w=CH2."));
    }

    private OperatingPoint conditions(RunContext context) {
        return sender.appliedTo(
                OperatingPoint.of(context.clockHz(), OperatingPoint.FINE, Signal.W), context.source(direct));
    }
}
