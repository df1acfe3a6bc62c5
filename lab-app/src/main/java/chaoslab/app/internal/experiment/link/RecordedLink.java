package chaoslab.app.internal.experiment.link;

import chaoslab.app.internal.source.FileSource;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.task.Lab;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.Decoder;
import chaoslab.core.internal.masking.LineModel;
import chaoslab.core.internal.masking.Passage;
import chaoslab.core.internal.masking.Receiver;
import chaoslab.core.internal.masking.Tally;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Counts the errors in a file, after training on its first half at most. */
record RecordedLink(Lab lab, Ber job, Path file) {
    /** A shorter stretch between two gaps shows no timing. */
    private static final int FEWEST_BITS = 4;

    BerSection.Counted count(BitPattern pattern) {
        if (job.amplitude().size() > 1 || job.setup().direct())
            throw new BadInput(
                    "A file holds one point, so there is nothing to sweep or simulate.",
                    "Leave out the list and --direct, or the file.");
        Signal[] needed =
                job.receiver() == Receiver.SEQUENCE ? new Signal[] {Signal.W} : new Signal[] {Signal.W, Signal.WR};
        Samples samples =
                FileSource.open(lab, file, job.reading(), List.of(needed), true).samples();
        if (!samples.has(needed))
            throw new BadInput(
                    file + " lacks w or wr; it has " + String.join(", ", samples.names()) + ".",
                    "Name them with --map w=CH2,wr=CH3,data=CH4. The sequence receiver needs only w.");

        if (samples.linkSpoiledBy().isPresent())
            throw samples.linkSpoiledBy().get().refusal();
        double clockHz = Double.isNaN(samples.rateHz()) ? lab.settings().clockHz() : samples.rateHz();
        double clocksPerBit = clockHz / job.setup().rate();
        Link.checkRate(clocksPerBit);
        double amplitude = samples.has(Signal.DATA)
                ? Framing.amplitude(samples.joined(Signal.DATA))
                : job.amplitude().get(0);
        Optional<MapParameters> calibrated = lab.calibration().board(Role.DRIVE);
        MapParameters drive = calibrated.orElse(MapParameters.NOMINAL);
        Framing framing = new Framing(
                job.setup(),
                job.receiver(),
                clocksPerBit,
                LineModel.of(
                        drive, drive.settling(clockHz), amplitude, job.setup().mixing() == Mixing.LOOP));
        List<Passage> passages = samples.stretches().stream()
                .filter(stretch -> samples.stretches().size() == 1 || stretch.count() > FEWEST_BITS * clocksPerBit)
                .map(stretch -> framing.passage(stretch, pattern))
                .toList();
        long all = passages.stream().mapToLong(Passage::bits).sum();
        if (all < 20)
            throw new UnusableSignal(
                    file + " shows " + all + " bits, too few to train on and to count.",
                    "Give a longer record, and check --rate and the data column.");
        long trainingBits = Math.min(Link.trainingBits(clocksPerBit), all / 2);
        Decoder decoder = Link.decoder(framing, between(passages, 0, trainingBits), calibrated.isPresent());
        long wanted = job.bits().orElse(all);
        if (job.bits().isPresent() && wanted > all - trainingBits)
            lab.notice(Text.format(
                    "The file holds only %,d bits besides the %,d for training.", all - trainingBits, trainingBits));
        return new BerSection.Counted(
                amplitude,
                decoder,
                between(passages, trainingBits, trainingBits + wanted).stream()
                        .map(decoder::count)
                        .reduce(Tally.NONE, Tally::plus),
                trainingBits);
    }

    private static List<Passage> between(List<Passage> passages, long from, long to) {
        List<Passage> parts = new ArrayList<>();
        long before = 0;
        for (Passage passage : passages) {
            parts.add(passage.first(Math.max(0, to - before)).after((int) Math.max(0, from - before)));
            before += passage.bits();
        }
        return parts.stream().filter(part -> part.bits() > 0).toList();
    }
}
