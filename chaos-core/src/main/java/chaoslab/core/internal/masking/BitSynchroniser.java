package chaoslab.core.internal.masking;

import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.Signal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the bits in map samples: from the data probe if there is one, and otherwise from the line.
 *
 * @param guess what is known of the drive before any training
 */
public record BitSynchroniser(boolean noProbe, ReceiverType receiver, double clocksPerBit, LineModel guess) {
    private static final int SETTLING_CLOCKS = 60;
    private static final double SMALLEST_PULSE = 1e-3;

    /** The bits as the probe shows them or, with none, as the pattern has them where the received ones fit it. */
    public LabelledBits labelled(MapSamples samples, BitPattern pattern) {
        ReceivedSignal line = ReceivedSignal.of(samples);
        BitTiming timing;
        BitSet sent;
        if (probed(samples)) {
            double[] data = samples.column(Signal.DATA);
            timing = timing(samples);
            sent = above(timing.means(1, n -> data[n]), middle(data));
        } else {
            double[] sign = sign(line);
            timing = recovered(sign);
            double[] means = timing.means(0, n -> sign[n]);
            sent = pattern.from(
                    pattern.locate(above(means, StatUtils.mean(means)), timing.bits())
                            .orElseThrow(() -> new UnusableSignalException(
                                    "The received bits do not match " + pattern + " anywhere.",
                                    "Check --rate and --pattern, or probe the data.")),
                    timing.bits());
        }
        return new LabelledBits(line, timing, sent, Math.min(timing.bits(), settlingBits()), timing.bits());
    }

    public BitTiming timing(MapSamples samples) {
        return probed(samples)
                ? BitTiming.fromProbe(samples.column(Signal.DATA), middle(samples.column(Signal.DATA)), clocksPerBit)
                : recovered(sign(ReceivedSignal.of(samples)));
    }

    /** A receiver in software must first fall into step. */
    public int settlingBits() {
        return receiver == ReceiverType.SEQUENCE ? (int) Math.ceil(SETTLING_CLOCKS / clocksPerBit) : 0;
    }

    public boolean probed(MapSamples samples) {
        return !noProbe && samples.columns().containsKey(Signal.DATA.label());
    }

    /** The height of the ones over the zeros on the probe. Samples that hold an edge do not lower it. */
    public static double amplitude(double[] data) {
        double middle = middle(data);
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

    private BitTiming recovered(double[] sign) {
        BitTiming timing = BitTiming.recovered(sign, clocksPerBit);
        return receiver == ReceiverType.SEQUENCE || guess.loop() ? timing : timing.atOnsetsOf(sign);
    }

    /** Something that is high during the ones. */
    private double[] sign(ReceivedSignal line) {
        if (receiver == ReceiverType.SEQUENCE) return guess.dataOn(line.w());
        return guess.loop() ? line.u() : Arrays.stream(line.u()).map(Math::abs).toArray();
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

    /** @param calibrated whether the guess is the drive itself, so that nothing need be fitted */
    public TrainedReceiver train(ThresholdRule rule, List<LabelledBits> training, boolean calibrated) {
        LineModel drive = receiver == ReceiverType.SEQUENCE && !calibrated ? LineFit.of(guess, training) : guess;
        TrainedReceiver detector = Training.of(receiver, rule, drive, training);
        if (detector.gaussians()
                .reversed(training.stream().mapToInt(LabelledBits::bits).sum()))
            throw new UnusableSignalException(
                    "The zeros look like ones, and the ones like zeros: the probe on the data or on the line is inverted.",
                    Flaw.Kind.MISWIRED.remedy());
        return detector;
    }
}
