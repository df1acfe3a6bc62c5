package chaoslab.core.internal.masking;

import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.Signal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the bits in map samples: from the data probe if there is one, and otherwise from the line.
 *
 * @param guess what is known of the drive before any training
 */
public record BitSynchroniser(boolean noProbe, ReceiverType type, double clocksPerBit, LineModel guess) {

    private static final double SMALLEST_PULSE = 1e-3;

    /** The bits as the probe shows them or, with none, as the pattern has them where the received ones fit it. */
    public LabelledBits labelled(MapSamples samples, BitPattern pattern) {
        ReceivedSignal line = ReceivedSignal.of(samples);
        double[] sign = probed(samples) ? new double[0] : sign(line);
        BitTiming timing = probed(samples) ? timing(samples) : recovered(sign, samples.count());
        BitSet sent;
        if (probed(samples)) {
            double[] data = samples.column(Signal.DATA);
            sent = above(timing.means(1, n -> data[n]), middle(data));
        } else sent = located(pattern, sign, timing);
        int from = Math.min(timing.bits(), settlingBits());
        return new LabelledBits(line, timing, sent, from, Math.max(from, timing.bits() - closingBits()));
    }

    /** No source says which way round every generator plays a standard sequence. */
    private static BitSet located(BitPattern pattern, double[] sign, BitTiming timing) {
        BitTiming shown = timing.upTo(sign.length);
        double[] means = shown.means(0, n -> sign[n]);
        BitSet heard = above(means, StatUtils.mean(means));
        Function<BitPattern, Optional<BitSet>> found = played -> played.locate(heard, means.length).stream()
                .mapToObj(start -> played.from(start, timing.bits()))
                .findFirst();
        return found.apply(pattern)
                .or(() -> pattern.prbs().flatMap(standard -> found.apply(pattern.reversed())))
                .orElseThrow(() -> new UnusableSignalException(
                        "The received bits do not match " + pattern + " anywhere.",
                        "Check --rate and --pattern, or probe the data."));
    }

    public BitTiming timing(MapSamples samples) {
        if (!probed(samples)) return recovered(sign(ReceivedSignal.of(samples)), samples.count());
        double[] data = samples.column(Signal.DATA);
        if (!inStep()) return BitTiming.fromProbe(data, middle(data), clocksPerBit);
        StepCheck.ofProbe(data);
        BitTiming timing = BitTiming.fromProbe(data, middle(data), Math.rint(clocksPerBit));
        int[] boundaries = timing.boundaries();
        if (IntStream.range(0, timing.bits())
                        .filter(bit -> boundaries[bit + 1] - boundaries[bit] != Math.round(clocksPerBit))
                        .count()
                > 1 + timing.bits() / 1000) throw StepCheck.refusal("its bits differ in length");
        return timing;
    }

    private Receiver receiver() {
        return type.algorithm();
    }

    private boolean inStep() {
        return receiver().needsDataInStep(clocksPerBit);
    }

    /** A receiver in software must first fall into step. */
    public int settlingBits() {
        return (int) Math.ceil(receiver().settlingClocks() / clocksPerBit);
    }

    /** The last bits of a record, which a search would decide without seeing what follows them. */
    public int closingBits() {
        return (int) Math.ceil(receiver().closingClocks() / clocksPerBit);
    }

    public boolean probed(MapSamples samples) {
        return !noProbe && samples.columns().containsKey(Signal.DATA.label());
    }

    /** The height of the ones over the zeros on the probe. Samples that hold an edge do not lower it. */
    public static double amplitude(double[] data) {
        return amplitude(data, middle(data));
    }

    static double amplitude(double[] data, double middle) {
        if (Double.isInfinite(middle)) return 0;
        ToDoubleFunction<DoublePredicate> level = side -> {
            double[] steady = IntStream.range(1, data.length - 1)
                    .filter(n -> side.test(data[n - 1]) && side.test(data[n]) && side.test(data[n + 1]))
                    .mapToDouble(n -> data[n])
                    .toArray();
            return steady.length > 0
                    ? StatUtils.mean(steady)
                    : Arrays.stream(data).filter(side).average().orElse(0);
        };
        return level.applyAsDouble(volts -> volts > middle) - level.applyAsDouble(volts -> volts <= middle);
    }

    private BitTiming recovered(double[] sign, int clocks) {
        if (inStep()) return BitTiming.inStep(sign, (int) Math.round(clocksPerBit), clocks);
        BitTiming timing = BitTiming.recovered(sign, clocksPerBit);
        return receiver().readsLineAlone() || guess.loop() ? timing : timing.atOnsetsOf(sign);
    }

    private double[] sign(ReceivedSignal line) {
        return receiver().roughData(guess, line, clocksPerBit);
    }

    /** Above all the samples if they show no pulse. */
    private static double middle(double[] data) {
        double lowest = StatUtils.min(data);
        double height = StatUtils.max(data) - lowest;
        double middle = lowest + height / 2;
        // An edge leaves one sample between the levels; noise leaves many in a row.
        int between = 0;
        for (int n = 1; n < data.length; n++)
            if (Math.max(Math.abs(data[n - 1] - middle), Math.abs(data[n] - middle)) < height / 6) between++;
        return height < SMALLEST_PULSE || between > 0.05 * data.length ? Double.POSITIVE_INFINITY : middle;
    }

    private static BitSet above(double[] values, double level) {
        BitSet bits = new BitSet(values.length);
        for (int i = 0; i < values.length; i++) bits.set(i, values[i] > level);
        return bits;
    }

    /** @param calibrated whether the guess is the drive itself, so that the sequence receiver need fit nothing */
    public TrainedReceiver train(ThresholdRule rule, List<LabelledBits> training, boolean calibrated) {
        TrainedReceiver detector = Training.of(type, rule, receiver().fit(guess, training, calibrated), training);
        if (detector.gaussians()
                .reversed(training.stream().mapToInt(LabelledBits::bits).sum()))
            throw new UnusableSignalException(
                    "The zeros look like ones, and the ones like zeros: the probe on the data or on the line is inverted.",
                    Flaw.Kind.MISWIRED.remedy());
        return detector;
    }
}
