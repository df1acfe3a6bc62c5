package chaoslab.app.internal.experiment.link;

import chaoslab.app.internal.bench.CaptureLabel;
import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.bench.Purpose;
import chaoslab.app.internal.run.JournalKey;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.task.Lab;
import chaoslab.core.internal.error.UnsupportedBench;
import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.inspection.Flaw;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.Decoder;
import chaoslab.core.internal.masking.LineFit;
import chaoslab.core.internal.masking.LineModel;
import chaoslab.core.internal.masking.Passage;
import chaoslab.core.internal.masking.Prbs;
import chaoslab.core.internal.masking.Receiver;
import chaoslab.core.internal.masking.Training;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The masked link at one amplitude, on the bench or direct. */
final class Link {
    private static final int TRAINING_BITS = 12_000;
    private static final int TRAINING_CLOCKS = 2_000_000;
    private static final int FEWEST_CLOCKS_A_BIT = 2;
    private static final int MOST_CLOCKS_A_BIT = 20_000;
    private static final int FEWEST_BITS_A_CAPTURE = 8;
    private static final int TRAINING_CAPTURES = 6;
    private static final int SMALLEST_SHARE = 500;
    private static final int MOST_BARREN_CAPTURES = 6;
    /** Block numbers set aside for each piece of work, which may take several captures. */
    static final int BLOCKS_A_PIECE = 32;

    final Lab lab;
    final LinkSetup setup;
    final Receiver receiver;
    final double amplitude;
    final double clocksPerBit;
    private final Sampling sampling;

    Link(Lab lab, LinkSetup setup, Receiver receiver, double amplitude) {
        this.lab = lab;
        this.setup = setup.fitting(lab);
        this.receiver = receiver;
        this.amplitude = amplitude;
        clocksPerBit = lab.settings().clockHz() / setup.rate();
        sampling = new Sampling(lab, setup.direct());
    }

    static int trainingBits(double clocksPerBit) {
        return (int) Math.min(TRAINING_BITS, TRAINING_CLOCKS / clocksPerBit);
    }

    static void checkRate(double clocksPerBit) {
        if (!(clocksPerBit >= FEWEST_CLOCKS_A_BIT && clocksPerBit <= MOST_CLOCKS_A_BIT))
            throw new UnsupportedBench(
                    "A bit would last " + Text.significant(clocksPerBit, 3)
                            + " clocks, and it must last from two clocks to 20,000.",
                    "Change --rate or clock.frequency.");
    }

    void check(BitPattern pattern) {
        checkRate(clocksPerBit);
        sampling.check(conditions(pattern));
        if (bitsACapture() < FEWEST_BITS_A_CAPTURE)
            throw new UnsupportedBench(
                    "The scope's memory holds too few bits at " + Unit.BIT_RATE.format(setup.rate())
                            + ": a capture needs " + FEWEST_BITS_A_CAPTURE + " whole ones.",
                    "Raise --rate, or use a scope with a deeper memory.");
    }

    /** To train, and to count so many bits. Vector lanes are some thirty times as fast as one pair of boards. */
    double seconds(long bits) {
        double counted = setup.direct() && LaneCounter.serves(receiver) ? (double) bits / 30 : (double) bits;
        return sampling.seconds(
                conditions(BitPattern.of(Prbs.PRBS7)), (counted + trainingBits(clocksPerBit)) * clocksPerBit);
    }

    /** PRBS15, unless the generator cannot play it. */
    BitPattern usualPattern() {
        return BitPattern.of(sampling.can(conditions(BitPattern.of(Prbs.PRBS15))) ? Prbs.PRBS15 : Prbs.PRBS11);
    }

    /** The whole bits that one capture is sure to give. */
    int bitsACapture() {
        return (int) (0.99 * (double) sampling.longest(conditions(BitPattern.of(Prbs.PRBS7))) / clocksPerBit)
                - 1
                - framing().settlingBits();
    }

    /**
     * The most of these bits to take in one capture. Where the data's edges fall in the clock differs from capture to capture,
     * and the sequence receiver's errors depend on it, so it takes several.
     */
    long share(long bits, int captures) {
        boolean spreads = receiver == Receiver.SEQUENCE && !setup.direct() && !lab.continuesFirstRelease();
        return spreads ? Math.max(SMALLEST_SHARE, (bits + captures - 1) / captures) : Long.MAX_VALUE;
    }

    Decoder train(BitPattern pattern, BlockSeed seed) {
        return lab.checkpoints().once(JournalKey.TRAINED_RECEIVER, seed, Decoder.class, () -> {
            lab.progress("Training the receiver", 0);
            List<Passage> passages = new ArrayList<>();
            take(
                    pattern,
                    Purpose.TRAINING,
                    seed,
                    trainingBits(clocksPerBit),
                    share(trainingBits(clocksPerBit), TRAINING_CAPTURES),
                    passages::add);
            return decoder(framing(), passages, calibrated().isPresent());
        });
    }

    static Decoder decoder(Framing framing, List<Passage> training, boolean calibrated) {
        LineModel drive = framing.receiver() == Receiver.SEQUENCE && !calibrated
                ? LineFit.of(framing.guess(), training)
                : framing.guess();
        Decoder decoder = Training.of(framing.receiver(), framing.setup().rule(framing.receiver()), drive, training);
        if (decoder.gaussians()
                .reversed(training.stream().mapToInt(Passage::bits).sum()))
            throw new UnusableSignal(
                    "The zeros look like ones, and the ones like zeros: the probe on the data or on the line is inverted.",
                    Flaw.Kind.MISWIRED.remedy());
        return decoder;
    }

    /** Hands over passages of exactly that many bits in all. */
    void take(
            BitPattern pattern,
            Purpose purpose,
            BlockSeed first,
            long bits,
            long mostACapture,
            Consumer<Passage> each) {
        Framing framing = framing();
        BlockSeed block = first;
        int barren = 0;
        for (long left = bits; left > 0; block = block.next()) {
            // Recovering the timing and the place in the pattern takes some hundreds of bits.
            MapSamples samples = capture(
                    pattern,
                    new CaptureLabel(purpose, Double.NaN, Double.NaN, left),
                    block,
                    Math.max(Math.min(left, mostACapture), setup.noProbe() ? 2000 : 40));
            Passage passage = framing.passage(samples, pattern).first(left);
            barren = passage.bits() == 0 ? barren + 1 : 0;
            if (barren == MOST_BARREN_CAPTURES)
                throw new UnusableSignal(
                        "The data probe shows no bits.",
                        "Check that the data generator reaches the drive, and the probe on it.");
            if (passage.bits() == 0) continue;
            if (block.equals(first) && framing.probed(samples))
                checkAmplitude(Framing.amplitude(samples.column(Signal.DATA)));
            each.accept(passage);
            left -= passage.bits();
        }
    }

    MapSamples capture(BitPattern pattern, CaptureLabel label, BlockSeed block, long bits) {
        return sampling.stretch(conditions(pattern).labelled(label), block, (long)
                (1.002 * (double) (bits + framing().settlingBits() + 3) * clocksPerBit));
    }

    Framing framing() {
        MapParameters drive = calibrated()
                .orElseGet(() -> receiver == Receiver.SEQUENCE ? sampling.reported(Role.DRIVE) : MapParameters.NOMINAL);
        return new Framing(
                setup,
                receiver,
                clocksPerBit,
                LineModel.of(
                        drive, drive.settling(lab.settings().clockHz()), amplitude, setup.mixing() == Mixing.LOOP));
    }

    /** The sequence receiver hears the scope's own noise, so it averages more samples a clock. */
    Conditions conditions(BitPattern pattern) {
        Signal[] signals = Stream.of(Signal.W, Signal.WR, Signal.DATA)
                .filter(signal ->
                        signal == Signal.WR ? receiver != Receiver.SEQUENCE : signal == Signal.W || !setup.noProbe())
                .toArray(Signal[]::new);
        return Conditions.of(
                        lab.settings().clockHz(),
                        receiver == Receiver.SEQUENCE ? Conditions.FINE : Conditions.COARSE,
                        signals)
                .withData(new Stimulus.Data(setup.rate(), amplitude, pattern), setup.mixing())
                .withNoise(setup.noise());
    }

    private Optional<MapParameters> calibrated() {
        return lab.calibration().board(Role.DRIVE);
    }

    private void checkAmplitude(double measured) {
        if (Math.abs(measured / amplitude - 1) > 0.15)
            lab.notice("The data measures " + Unit.VOLT.format(measured, 2) + " where " + Unit.VOLT.format(amplitude)
                    + " was asked for. Run `chaoslab doctor`.");
    }
}
