package chaoslab.app.internal.experiment.calibration;

import chaoslab.app.internal.bench.Bench;
import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.bench.Purpose;
import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Lab;
import chaoslab.calibration.internal.channels.TwoLevels;
import chaoslab.calibration.internal.noise.LineNoise;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.calibration.internal.record.Range;
import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.internal.waveform.CodeTrace;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Measures the scope's channels against the data generator, and then the other generators against the scope. */
final class InstrumentCalibration {
    /** Inside the range on which states are captured. */
    static final double REFERENCE_VOLTS = Range.STATES.reference();

    private static final double NOISE_VOLTS = 0.05;
    private static final int CLOCKS = 3000;
    private static final int NOISE_CLOCKS = 30_000;
    private static final int MOST_CAPTURES = 40;
    private static final double EDGE_SAMPLES_A_CLOCK = 200;

    private final Lab lab;
    private final Bench bench;
    private final Conditions base;
    private Calibration found;

    InstrumentCalibration(Lab lab, Calibration blank) {
        this.lab = lab;
        bench = lab.bench();
        base = Conditions.of(lab.settings().clockHz(), Conditions.FINE).takenFor(Purpose.CALIBRATION);
        found = blank;
    }

    /** The data line at the reference level, for a voltmeter. */
    static Conditions steady(Lab lab) {
        return Conditions.of(lab.settings().clockHz(), Conditions.FINE)
                .withData(
                        new Stimulus.Data(
                                1e3,
                                REFERENCE_VOLTS,
                                new BitPattern(BitSet.valueOf(new long[] {1}), 1, Optional.empty())),
                        Mixing.OUTPUT);
    }

    static double seconds(Lab lab) {
        Conditions allChannels = States.conditions(lab, Role.DRIVE);
        double records = Math.min(CLOCKS, MOST_CAPTURES * (double) lab.bench().longestCapture(allChannels));
        return (2 * Range.values().length + 1) * lab.bench().seconds(allChannels, records)
                + 2 * lab.bench().seconds(allChannels, NOISE_CLOCKS);
    }

    /** @param trueVolts what the reference level really is */
    Calibration run(double trueVolts) {
        found = found.with("data.gain", new Estimate(trueVolts / REFERENCE_VOLTS, Double.NaN));
        if (lab.replaysOtherVersion()) {
            lab.notice(
                    "This recording calibrates the states' range alone. A new calibration measures the line's and the data's too.");
            levels(Range.STATES, trueVolts);
        } else {
            for (Range range : Range.values()) {
                levels(range, range.reference() * trueVolts / REFERENCE_VOLTS);
                zeros(range);
            }
        }
        edges();
        bench.use(found);
        noise();
        bench.use(found);
        return found;
    }

    /** A poorly compensated probe shifts the low level of a square wave, so the zero is measured with the data off. */
    private void zeros(Range range) {
        List<Segment> records = records(Signal.DATA, range.reach(), base);
        for (String channel : names(records).subList(1, names(records).size())) {
            Estimate zero = TwoLevels.mean(records.stream()
                    .flatMapToDouble(record -> Arrays.stream(volts(record, channel)))
                    .toArray());
            found = found.with(
                    range.figure(Integer.parseInt(channel), "offset"),
                    new TwoLevels(zero, zero)
                            .throughStepsOf(step(records, channel))
                            .low());
        }
    }

    private static double step(List<Segment> records, String channel) {
        return records.get(0).channel(channel) instanceof CodeTrace codes
                ? codes.scale().gain()
                : 0;
    }

    private void levels(Range range, double trueVolts) {
        List<Segment> records = records(
                Signal.DATA,
                range.reach(),
                base.withData(
                        new Stimulus.Data(base.clockHz() / 4, range.reference(), BitPattern.parse("01")),
                        Mixing.OUTPUT));
        for (String channel : names(records).subList(1, names(records).size())) {
            TwoLevels levels = levels(records, channel);
            note(
                    channel,
                    range,
                    new Estimate(
                            levels.swing().value() / trueVolts, levels.swing().error() / trueVolts),
                    levels.low());
        }
    }

    /** The clock's own channel cannot leave the clock, so it is compared with the next one there. */
    private void edges() {
        double top = Math.max(
                Math.abs(lab.settings().get(BenchKeys.CLOCK_LOW, 0.0)),
                Math.abs(lab.settings().get(BenchKeys.CLOCK_HIGH, 3.3)));
        List<Segment> records = records(
                Signal.CLK,
                1.3 * top,
                Conditions.of(
                        base.clockHz(),
                        Math.max(
                                Conditions.COARSE,
                                Math.min(EDGE_SAMPLES_A_CLOCK, bench.topSampleRate() / base.clockHz()))));
        List<String> names = names(records);
        TwoLevels own = levels(records, names.get(0));
        TwoLevels beside = levels(records, names.get(1));
        ChannelError known = found.channel(Integer.parseInt(names.get(1)), Range.nearest(1.3 * top));
        double swing = beside.swing().value() / known.gain();
        double gain = own.swing().value() / swing;
        note(
                names.get(0),
                Range.STATES,
                new Estimate(gain, Math.sqrt(2) * own.swing().error() / swing),
                new Estimate(
                        own.low().value() - gain * (beside.low().value() - known.offset()) / known.gain(),
                        Math.sqrt(2) * own.low().error()));
        found = found.with(
                "clock.gain",
                new Estimate(swing / bench.clockSwing(), beside.swing().error() / bench.clockSwing()));
        for (String channel : names) {
            TwoLevels levels = levels(records, channel);
            found = found.with(
                    "ch" + channel + ".skew",
                    TwoLevels.mean(records.stream()
                            .flatMapToDouble(record -> TwoLevels.delays(
                                            levels.risingEdges(volts(record, channel)),
                                            own.risingEdges(volts(record, names.get(0))))
                                    .map(samples -> samples * record.interval()))
                            .toArray()));
        }
    }

    private void noise() {
        Conditions line = base.showing(Signal.W, Signal.X, Signal.Z);
        if (!bench.can(line.withNoise(NOISE_VOLTS))) {
            lab.notice("The noise is not calibrated: the bench has no source for it, or no probes for w, x and z.");
            return;
        }
        Function<Conditions, LineNoise> measured = conditions -> {
            Samples samples = new Sampling(lab, false).take(conditions, lab.nextPoint(), NOISE_CLOCKS);
            return LineNoise.of(samples.joined(Signal.W), samples.joined(Signal.X), samples.joined(Signal.Z));
        };
        Estimate sigma = measured.apply(line.withNoise(NOISE_VOLTS)).sigmaAbove(measured.apply(line));
        if (sigma.value() < 0.1 * NOISE_VOLTS)
            throw new UnusableSignal("Hardly any of the noise reaches the line.", "Check the noise generator's cable.");
        found = found.with("noise.gain", new Estimate(sigma.value() / NOISE_VOLTS, sigma.error() / NOISE_VOLTS));
    }

    private void note(String channel, Range range, Estimate gain, Estimate offset) {
        if (Math.abs(gain.value() - 1) > 0.3)
            throw new UnusableSignal(
                    Text.format(
                            "CH%s shows %.2f times the reference, which is a fault and not an error to calibrate.",
                            channel, gain.value()),
                    "Run `chaoslab doctor`.");
        int number = Integer.parseInt(channel);
        found = found.with(range.figure(number, "gain"), gain).with(range.figure(number, "offset"), offset);
    }

    private List<Segment> records(Signal signal, double reach, Conditions conditions) {
        lab.progress("Comparing the channels on " + signal.label(), 0);
        List<Segment> records = new ArrayList<>();
        BlockSeed block = lab.nextPoint();
        for (double clocks = 0; clocks < CLOCKS && records.size() < MOST_CAPTURES; block = block.next()) {
            Segment record = bench.everyChannelOn(signal, reach, conditions, block, CLOCKS);
            records.add(record);
            clocks += (double) record.length() * record.interval() * conditions.clockHz();
        }
        return records;
    }

    private static TwoLevels levels(List<Segment> records, String channel) {
        if (records.stream().anyMatch(record -> record.channel(channel).clipped() > 0))
            throw new UnusableSignal("CH" + channel + " clips on the reference.", "Run `chaoslab doctor`.");
        return TwoLevels.of(
                        records.stream()
                                .flatMapToDouble(record -> Arrays.stream(volts(record, channel)))
                                .toArray(),
                        "CH" + channel)
                .throughStepsOf(step(records, channel));
    }

    private static List<String> names(List<Segment> records) {
        return List.copyOf(records.get(0).channels().keySet());
    }

    private static double[] volts(Segment record, String channel) {
        return record.channel(channel).read(0, (int) record.length());
    }
}
