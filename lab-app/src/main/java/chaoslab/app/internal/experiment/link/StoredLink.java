package chaoslab.app.internal.experiment.link;

import chaoslab.app.internal.bench.Purpose;
import chaoslab.app.internal.run.CaptureConditions;
import chaoslab.app.internal.run.CaptureEntry;
import chaoslab.app.internal.run.JournalKey;
import chaoslab.app.internal.run.StoredPoint;
import chaoslab.app.internal.run.StoredRun;
import chaoslab.app.internal.source.FileSource;
import chaoslab.app.internal.source.PointChoice;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.task.Lab;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.Decoder;
import chaoslab.core.internal.masking.LineModel;
import chaoslab.core.internal.masking.Passage;
import chaoslab.core.internal.masking.Receiver;
import chaoslab.core.internal.masking.Tally;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Words;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.session.Numbers;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.scpi.Replies;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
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
    private final Lab lab;
    private final Ber job;
    private final StoredRun run;
    private final List<Amplitude> amplitudes;

    /** The two points that one amplitude takes. */
    private record Amplitude(StoredPoint training, StoredPoint bits) {}

    StoredLink(Lab lab, Ber job, StoredRun run) {
        this.lab = lab;
        this.job = job;
        this.run = run;
        lab.reads(run);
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
                    .forEach(point -> point.notKept().ifPresent(lab::notice));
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
            throw new BadInput(
                    "In " + run.path() + ", no chosen point holds counted bits with their training.",
                    "Give a run of ber or characterize. This has " + PointChoice.listed(chosen) + ".");
        List<Amplitude> alike = found.stream()
                .filter(pair -> link(pair).equals(link(found.get(0))))
                .toList();
        if (alike.size() < found.size())
            lab.notice("The run counted on several links. That of "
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
        if (job.receiver() != Receiver.SEQUENCE && !amplitude.training.has(List.of(Signal.WR)))
            throw new BadInput("The run did not capture wr, which this receiver needs.", "Use --receiver sequence.");
        Mixing mixing = Words.choice(at.mixing(), List.of(Mixing.values()), Words::label);
        boolean noProbe = job.setup().noProbe() || !amplitude.training.has(List.of(Signal.DATA));
        Optional<MapParameters> calibrated =
                lab.calibration().board(Role.DRIVE).or(() -> run.calibration().flatMap(own -> own.board(Role.DRIVE)));
        MapParameters drive = calibrated.orElseGet(this::reportedDrive);
        Framing framing = new Framing(
                new LinkSetup(at.rateBps(), at.noiseV(), mixing, job.setup().threshold(), noProbe, false),
                job.receiver(),
                at.clockHz() / at.rateBps(),
                LineModel.of(drive, drive.settling(at.clockHz()), at.amplitudeV(), mixing == Mixing.LOOP));
        List<Passage> training = new ArrayList<>();
        read(amplitude.training, framing, Long.MAX_VALUE, training::add);
        Decoder decoder = Link.decoder(framing, training, calibrated.isPresent());
        List<Tally> tallies = new ArrayList<>();
        read(
                amplitude.bits,
                framing,
                job.bits().orElse(Long.MAX_VALUE),
                passage -> tallies.add(decoder.count(passage)));
        Tally total = tallies.stream().reduce(Tally.NONE, Tally::plus);
        long measured = run.journal().entrySet().stream()
                .filter(entry -> JournalKey.ERROR_COUNT.isAt(entry.getKey(), amplitude.bits.number()))
                .mapToLong(entry -> entry.getValue().path("bits").asLong())
                .sum();
        if (total.bits() < Math.min(measured, job.bits().orElse(measured)))
            lab.notice(Text.format(
                    "Of %s, the captures that were kept hold %,d of the run's %,d bits; the others were not kept.",
                    amplitude.bits.inWords(), total.bits(), measured));
        return new BerSection.Counted(
                at.amplitudeV(),
                decoder,
                total,
                training.stream().mapToLong(Passage::bits).sum());
    }

    /** Each piece of work took captures until it had its bits. */
    private void read(StoredPoint point, Framing framing, long most, Consumer<Passage> each) {
        BitPattern pattern = BitPattern.parse(point.conditions().pattern());
        long left = 0;
        long taken = 0;
        for (CaptureEntry capture : point.captures()) {
            if (capture.block() == 0 || (point.purpose() == Purpose.BITS && capture.block() % Link.BLOCKS_A_PIECE == 0))
                left = Math.min(capture.bits(), most - taken);
            if (!capture.kept() || left <= 0) continue;
            Samples samples = FileSource.open(lab, point, List.of(point.file(capture)), job.reading())
                    .samples();
            if (samples.linkSpoiledBy().isPresent())
                throw samples.linkSpoiledBy().get().refusal();
            Passage passage = framing.passage(
                            Collections.max(samples.stretches(), Comparator.comparingInt(MapSamples::count)), pattern)
                    .first(left);
            if (passage.bits() > 0) each.accept(passage);
            left -= passage.bits();
            taken += passage.bits();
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
