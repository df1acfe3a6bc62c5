package chaoslab.app.experiments.link;

import chaoslab.app.job.RunContext;
import chaoslab.app.samples.FileSource;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.BitSynchroniser;
import chaoslab.core.internal.masking.LabelledBits;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The bits in a file. Training takes the first half at most. */
record FileBits(Link link, List<LabelledBits> training, List<Stretch> counted) implements StoredBits {
    /** A shorter stretch between two gaps shows no timing. */
    private static final int FEWEST_BITS_IN_A_STRETCH = 4;

    private static final int FEWEST_BITS = 20;

    /**
     * @param known the conditions that the user stated or that the file has kept
     * @param usual those to assume for the rest
     */
    static FileBits of(FileSource file, Reception reception, Conditions known, Conditions usual, Optional<Long> most) {
        RunContext context = file.context();
        SampleSet samples = file.samples();
        if (!samples.has(reception.receiver().signals().toArray(Signal[]::new)))
            throw new InvalidInputException(
                    file.path() + " lacks w or wr; it has " + String.join(", ", samples.names()) + ".",
                    "Name them with --map w=CH2,wr=CH3,data=CH4. The sequence and kalman receivers need only w.");
        if (samples.linkInvalidatedBy().isPresent())
            throw samples.linkInvalidatedBy().get().refusal();
        Conditions measured = Conditions.NONE.with(Condition.CLOCK, samples.rateHz());
        if (samples.has(Signal.DATA)) {
            measured = measured.with(Condition.AMPLITUDE, BitSynchroniser.amplitude(samples.joined(Signal.DATA)));
            Link.checkAmplitude(context, measured.number(Condition.AMPLITUDE), known.number(Condition.AMPLITUDE));
        }
        Conditions conditions = measured.or(known).or(usual);
        Link link = new Link(
                context,
                reception,
                conditions,
                Link.clocksPerBit(conditions),
                Optional.empty(),
                () -> MapParameters.NOMINAL);
        link.checkRate(Link.MEASURED_RATE);
        BitPattern pattern = BitPattern.parse(conditions.text(Condition.PATTERN));
        List<Stretch> stretches = samples.stretches().stream()
                .filter(stretch -> samples.stretches().size() == 1
                        || stretch.count() > FEWEST_BITS_IN_A_STRETCH * link.clocksPerBit())
                .map(stretch -> new Stretch(
                        String.valueOf(file.path().getFileName()), samples, stretch, link.labelled(stretch, pattern)))
                .toList();
        long all =
                stretches.stream().mapToLong(stretch -> stretch.bits().bits()).sum();
        if (all < FEWEST_BITS)
            throw new UnusableSignalException(
                    file.path() + " shows " + all + " bits, too few to train on and to count.",
                    "Give a longer record, and check --rate and the data column.");
        long training = Math.min(link.trainingBits(), all / 2);
        if (most.orElse(0L) > all - training)
            context.notice(Text.format(
                    "The file holds only %,d bits besides the %,d for training.", all - training, training));
        return new FileBits(
                link,
                between(stretches, 0, training).stream().map(Stretch::bits).toList(),
                between(stretches, training, training + most.orElse(all)));
    }

    @Override
    public void forEachCounted(Consumer<Stretch> each) {
        counted.forEach(each);
    }

    private static List<Stretch> between(List<Stretch> stretches, long from, long to) {
        List<Stretch> parts = new ArrayList<>();
        long before = 0;
        for (Stretch stretch : stretches) {
            LabelledBits part = stretch.bits().first(Math.max(0, to - before)).after((int) Math.max(0, from - before));
            if (part.bits() > 0) parts.add(new Stretch(stretch.capture(), stretch.whole(), stretch.samples(), part));
            before += stretch.bits().bits();
        }
        return parts;
    }
}
