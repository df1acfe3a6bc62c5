package chaoslab.app.experiments.link;

import chaoslab.app.job.Command;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Shard;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.samples.FileOptions;
import chaoslab.app.store.CaptureConditions;
import chaoslab.app.store.JournalKey;
import chaoslab.app.store.StoredRun;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.concurrent.ParallelRange;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.ErrorStatistics;
import chaoslab.core.internal.masking.ReceiverType;
import chaoslab.core.internal.masking.TrainedReceiver;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.protocol.internal.board.Mixing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

@Command(
        name = "ber",
        result = Ber.Result.class,
        title = "Bit error rate",
        summary = "Send bits under the chaos, and count the errors.",
        example = "--amplitude 100mV,200mV --rate 14kbps --receiver guarded")
public record Ber(
        @Param(help = "A capture of w, wr and data; with none, the bench is measured", positional = true)
        Optional<Path> file,

        FileOptions reading,

        @Param(help = "Data amplitudes", initial = "200mV", unit = Unit.VOLT, min = 2e-3, max = 10)
        List<Double> amplitude,

        @Param(
                help = "Bits to count, besides those for training (default: 100000, or all of a file)",
                min = 1,
                max = 1e12)
        Optional<Long> bits,

        @Param(help = "The receiver", initial = "energy") ReceiverType receiver,

        @Param(help = "prbs7 to prbs23, or zeros and ones to repeat (default: prbs15)")
        Optional<String> pattern,

        LinkSetup setup,
        StopRule stop,
        @Param(help = "Count only share I of N, for merge") Optional<String> shard)
        implements Task {
    private static final long USUAL_BITS = 100_000;
    /** Each slice is journalled, and is the work of one shard. */
    private static final int MOST_SLICES = 100;

    private static final int ROUND = 16;
    private static final int MANY_CAPTURES = 1000;

    public record Result(
            String receiver, double rateBps, double noiseV, String mixing, String pattern, List<BerPoint> points) {}

    public static Ber of(List<Double> amplitudes, long bits, ReceiverType receiver, LinkSetup setup) {
        return new Ber(
                Optional.empty(),
                FileOptions.NONE,
                amplitudes,
                Optional.of(bits),
                receiver,
                Optional.empty(),
                setup,
                StopRule.NONE,
                Optional.empty());
    }

    /** The same receiver on all the bits of a file. */
    public Ber ofFile(Path path, FileOptions options) {
        return new Ber(Optional.of(path), options, amplitude, Optional.empty(), receiver, pattern, setup, stop, shard);
    }

    @Override
    public void check(RunContext context) {
        if (shard.isPresent() && (stop.isSet() || file.isPresent()))
            throw new InvalidInputException("A shard cannot stop early or read a file.", "Leave out --shard.");
        if (file.isEmpty())
            amplitude.stream()
                    .map(volts -> new MaskedLink(context, setup, receiver, volts))
                    .forEach(link -> link.check(played(link)));
    }

    @Override
    public TaskResult run(RunContext context) {
        check(context);
        if (file.filter(Files::isDirectory).isPresent()) return ofRun(context, StoredRun.open(file.get()));
        List<BerSection.Counted> counted = new ArrayList<>();
        BitPattern played = file.isPresent()
                ? BitPattern.parse(pattern.orElse("prbs15"))
                : played(new MaskedLink(context, setup, receiver, amplitude.get(0)));
        Shard share = Shard.parse(shard).checked(context);
        for (double volts : file.isPresent() ? amplitude.subList(0, 1) : amplitude) {
            BerSection.Counted next = file.map(
                            path -> new RecordedLink(context, this, path, BitErrorSearch.Observer.NONE).count(played))
                    .orElseGet(() ->
                            count(new MaskedLink(context, setup, receiver, volts), played, share, counted.size()));
            if (next.tally().bits() == 0) continue;
            context.run().append("ber", next.point(stop));
            counted.add(next);
            context.ui().partial(() -> BerSection.of(this, counted).plots(), context.emulated());
        }
        return taskResult(counted, played.toString());
    }

    private TaskResult ofRun(RunContext context, StoredRun run) {
        StoredLink link = new StoredLink(context, this, run, BitErrorSearch.Observer.NONE);
        List<BerSection.Counted> counted = link.count();
        counted.forEach(each -> context.run().append("ber", each.point(stop)));
        CaptureConditions at = link.conditions();
        LinkSetup used = new LinkSetup(
                at.rateBps(),
                at.noiseV(),
                NameParser.choice(at.mixing(), List.of(Mixing.values()), NameParser::label),
                setup.threshold(),
                setup.noProbe(),
                false);
        return new Ber(file, reading, amplitude, bits, receiver, pattern, used, stop, shard)
                .taskResult(counted, BitPattern.parse(at.pattern()).toString());
    }

    private TaskResult taskResult(List<BerSection.Counted> counted, String played) {
        List<BerPoint> points = counted.stream().map(each -> each.point(stop)).toList();
        return new TaskResult(
                new Result(
                        NameParser.label(receiver),
                        setup.rate(),
                        setup.noise(),
                        NameParser.label(setup.mixing()),
                        played,
                        points),
                points.stream()
                        .map(point -> new TaskResult.Line(
                                "BER, " + Unit.VOLT.format(point.amplitudeV(), 3) + " "
                                        + Unit.BIT_RATE.format(setup.rate()),
                                point.inWords()
                                        + (receiver == ReceiverType.KALMAN
                                                ? ""
                                                : Text.format("; Gaussians predict %.1e", point.berPredicted()))))
                        .toList(),
                counted.isEmpty() ? List.of() : List.of(BerSection.of(this, counted)));
    }

    @Override
    public double seconds(RunContext context) {
        return file.isPresent()
                ? 2
                : amplitude.size()
                        * new MaskedLink(context, setup, receiver, amplitude.get(0))
                                .seconds(bits.orElse(USUAL_BITS)
                                        / Shard.parse(shard).count());
    }

    private BitPattern played(MaskedLink link) {
        return pattern.map(BitPattern::parse).orElseGet(link::usualPattern);
    }

    private BerSection.Counted count(MaskedLink link, BitPattern played, Shard share, int done) {
        RunContext context = link.context();
        TrainedReceiver detector = link.train(played, context.nextPoint());
        BlockSeed point = context.nextPoint();
        long wanted = bits.orElse(USUAL_BITS);
        ErrorCounter counter = ErrorCounter.of(
                link.serving(detector), played, detector, point, wanted, !stop.isSet() && shard.isEmpty());
        long size = counter.bitsAPiece();
        long pieces = (wanted + size - 1) / size;
        if (pieces > Integer.MAX_VALUE / SimdErrorCounter.BLOCKS_A_PIECE)
            throw new InvalidInputException(
                    "That many bits would take " + pieces + " captures.", "Ask for fewer, or use --direct.");
        if (!link.isConcurrent() && pieces > MANY_CAPTURES)
            context.notice(
                    Text.format("The scope's memory holds %,d bits, so each point takes %,d captures.", size, pieces));
        int perSlice = piecesASlice(pieces, link.isConcurrent());
        ErrorStatistics total = ErrorStatistics.NONE;
        for (int slice = 0; (long) slice * perSlice < pieces && !stop.isMet(detector.rate(total)); slice++) {
            if (!share.owns(slice + point.point() / 2)) continue;
            context.progress(
                    "Counting bit errors", (done + (double) slice * perSlice / (double) pieces) / amplitude.size());
            int first = slice * perSlice;
            int count = (int) Math.min(perSlice, pieces - first);
            IntFunction<ErrorStatistics> piece =
                    index -> counter.count(first + index, Math.min(size, wanted - (first + index) * size));
            total = total.plus(context.checkpoints()
                    .point(
                            JournalKey.ERROR_COUNT,
                            new BlockSeed(point.seed(), point.point(), slice),
                            ErrorStatistics.class,
                            () -> (link.isConcurrent()
                                            ? ParallelRange.map(count, piece).stream()
                                            : IntStream.range(0, count).mapToObj(piece))
                                    .reduce(ErrorStatistics.NONE, ErrorStatistics::plus)));
        }
        return new BerSection.Counted(link.amplitude(), detector, total, MaskedLink.trainingBits(link.clocksPerBit()));
    }

    @Override
    public String shorter() {
        return "fewer --bits, a higher --rate, or --max-errors to stop early"
                + (setup.direct() ? "; or --shard on several machines" : "");
    }

    /** Never this machine's number of cores, so that the slices are the same on all. */
    private int piecesASlice(long pieces, boolean concurrent) {
        // A rule for stopping is consulted often.
        if (stop.isSet()) return concurrent ? 2 : 1;
        int batch = concurrent ? ROUND : 1;
        return Math.toIntExact(batch * (1 + pieces / ((long) batch * MOST_SLICES)));
    }
}
