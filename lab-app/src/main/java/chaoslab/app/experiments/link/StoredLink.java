package chaoslab.app.experiments.link;

import chaoslab.app.job.RunContext;
import chaoslab.app.samples.FileSource;
import chaoslab.app.samples.PointChoice;
import chaoslab.app.store.CaptureConditions;
import chaoslab.app.store.CaptureEntry;
import chaoslab.app.store.JournalKey;
import chaoslab.app.store.StoredPoint;
import chaoslab.app.store.StoredRun;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.BitSynchroniser;
import chaoslab.core.internal.masking.ErrorStatistics;
import chaoslab.core.internal.masking.LabelledBits;
import chaoslab.core.internal.masking.LineModel;
import chaoslab.core.internal.masking.TrainedReceiver;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.bench.Purpose;
import chaoslab.instruments.internal.bench.SampleSource;
import chaoslab.instruments.internal.scpi.Numbers;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.scpi.Replies;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains and counts again on the captures of a run's error rates. */
final class StoredLink {
    private final RunContext context;
    private final Ber job;
    private final StoredRun run;
    private final List<Amplitude> amplitudes;
    private final BitErrorSearch.Observer observer;

    /** The two points that one amplitude takes. */
    private record Amplitude(StoredPoint training, StoredPoint bits) {}

    private record LabelledCapture(String capture, SampleSet whole, MapSamples stretch, LabelledBits labelled) {}

    StoredLink(RunContext context, Ber job, StoredRun run, BitErrorSearch.Observer observer) {
        this.observer = observer;
        this.context = context;
        this.job = job;
        this.run = run;
        context.reads(run);
        amplitudes = chosen();
    }

    CaptureConditions conditions() {
        return amplitudes.get(0).training.conditions();
    }

    List<BerSection.Counted> count() {
        Set<String> finished = run.journal().keySet();
        List<BerSection.Counted> counted = new ArrayList<>();
        for (Amplitude amplitude : amplitudes) {
            Stream.of(amplitude.training, amplitude.bits)
                    .forEach(point -> point.notKept().ifPresent(context::notice));
            boolean trained = finished.contains(JournalKey.TRAINED_RECEIVER.of(amplitude.training.number(), 0));
            if (trained && !amplitude.training.keptFiles().isEmpty())
                Optional.of(count(amplitude))
                        .filter(point -> point.tally().bits() > 0)
                        .ifPresent(counted::add);
        }
        if (counted.isEmpty()) throw PointChoice.notKept(amplitudes.get(0).bits);
        return counted;
    }

    private List<Amplitude> chosen() {
        List<StoredPoint> all = StoredPoint.all(run);
        List<StoredPoint> chosen = job.reading().choice().among(all, run.path());
        List<Amplitude> found = IntStream.range(1, all.size())
                .mapToObj(i -> new Amplitude(all.get(i - 1), all.get(i)))
                .filter(pair -> pair.training.purpose() == Purpose.TRAINING
                        && pair.bits.purpose() == Purpose.BITS
                        && pair.training.conditions().rateBps() > 0)
                .filter(pair -> chosen.contains(pair.training) || chosen.contains(pair.bits))
                .toList();
        if (found.isEmpty())
            throw new InvalidInputException(
                    "In " + run.path() + ", no chosen point holds counted bits with their training.",
                    "Give a run of ber or characterize. This has " + PointChoice.listed(chosen) + ".");
        List<Amplitude> alike = found.stream()
                .filter(pair -> link(pair).equals(link(found.get(0))))
                .toList();
        if (alike.size() < found.size())
            context.notice("The run counted on several links. That of "
                    + alike.get(0).bits.inWords() + " is read; --where step=N or rate=... chooses another.");
        return alike;
    }

    /** What one result's points have in common. */
    private static List<?> link(Amplitude amplitude) {
        CaptureConditions at = amplitude.training.conditions();
        return List.of(at.rateBps(), at.noiseV(), at.clockHz(), at.pattern(), at.mixing());
    }

    private BerSection.Counted count(Amplitude amplitude) {
        CaptureConditions at = amplitude.training.conditions();
        if (!job.receiver().readsLineAlone() && !amplitude.training.has(List.of(Signal.WR)))
            throw new InvalidInputException(
                    "The run did not capture wr, which this receiver needs.", "Use --receiver sequence or kalman.");
        MaskedLink.checkRate(at.clockHz() / at.rateBps(), job.receiver(), RecordedLink.MEASURED_RATE);
        Mixing mixing = NameParser.choice(at.mixing(), List.of(Mixing.values()), NameParser::label);
        boolean noProbe = job.setup().noProbe() || !amplitude.training.has(List.of(Signal.DATA));
        Optional<MapParameters> calibrated = context.calibration()
                .board(Role.DRIVE)
                .or(() -> run.calibration().flatMap(own -> own.board(Role.DRIVE)));
        MapParameters drive = calibrated.orElseGet(this::reportedDrive);
        BitSynchroniser synchroniser = new BitSynchroniser(
                noProbe,
                job.receiver(),
                at.clockHz() / at.rateBps(),
                LineModel.of(drive, drive.settling(at.clockHz()), at.amplitudeV(), mixing == Mixing.LOOP));
        List<LabelledBits> training = new ArrayList<>();
        read(amplitude.training, synchroniser, Long.MAX_VALUE, each -> training.add(each.labelled));
        TrainedReceiver detector =
                synchroniser.train(job.setup().rule(job.receiver()), training, calibrated.isPresent());
        List<ErrorStatistics> tallies = new ArrayList<>();
        read(amplitude.bits, synchroniser, job.bits().orElse(Long.MAX_VALUE), each -> {
            tallies.add(detector.count(each.labelled));
            observer.counted(each.capture, each.whole, each.stretch, each.labelled, detector);
        });
        ErrorStatistics total = tallies.stream().reduce(ErrorStatistics.NONE, ErrorStatistics::plus);
        long measured = run.journal().entrySet().stream()
                .filter(entry -> JournalKey.ERROR_COUNT.isAt(entry.getKey(), amplitude.bits.number()))
                .mapToLong(entry -> entry.getValue().path("bits").asLong())
                .sum();
        if (total.bits() < Math.min(measured, job.bits().orElse(measured)))
            context.notice(Text.format(
                    "Of %s, the captures that were kept hold %,d of the run's %,d bits; the others were not kept.",
                    amplitude.bits.inWords(), total.bits(), measured));
        return new BerSection.Counted(
                at.amplitudeV(),
                detector,
                total,
                training.stream().mapToLong(LabelledBits::bits).sum());
    }

    /** Each piece of work took captures until it had its bits. */
    private void read(StoredPoint point, BitSynchroniser synchroniser, long most, Consumer<LabelledCapture> each) {
        BitPattern pattern = BitPattern.parse(point.conditions().pattern());
        long left = 0;
        long taken = 0;
        for (CaptureEntry capture : point.captures().stream()
                .sorted(Comparator.comparingInt(CaptureEntry::block))
                .toList()) {
            if (capture.block() == 0
                    || (point.purpose() == Purpose.BITS && capture.block() % MaskedLink.BLOCKS_A_PIECE == 0))
                left = Math.min(capture.bits(), most - taken);
            if (!capture.kept() || left <= 0) continue;
            SampleSet samples = FileSource.open(context, point, List.of(point.file(capture)), job.reading())
                    .samples();
            MapSamples stretch = SampleSource.stretch(samples);
            LabelledBits labelled = synchroniser.labelled(stretch, pattern).first(left);
            String name = Unit.VOLT.format(point.conditions().amplitudeV()) + ", " + capture.file();
            if (labelled.bits() > 0) each.accept(new LabelledCapture(name, samples, stretch, labelled));
            left -= labelled.bits();
            taken += labelled.bits();
        }
    }

    /** As the drive last answered in that run; nominal where it was not asked. */
    private MapParameters reportedDrive() {
        MapParameters drive = MapParameters.NOMINAL;
        for (JsonNode instrument : run.record().path("instruments")) {
            if (!instrument.path("role").asText().equals(Role.DRIVE.label())) continue;
            for (Map.Entry<Parameter, String> header : BoardProtocol.PARAMETERS.entrySet()) {
                OptionalDouble value = Numbers.parse(instrument
                        .path("settings")
                        .path(Replies.shortForm(header.getValue()) + "?")
                        .asText());
                if (value.isPresent()) drive = drive.with(header.getKey(), value.getAsDouble());
            }
        }
        return drive;
    }
}
