package chaoslab.app.internal.experiment.sync;

import chaoslab.app.internal.bench.CaptureLabel;
import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.bench.Purpose;
import chaoslab.app.internal.run.JournalKey;
import chaoslab.app.internal.source.Direct;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Shard;
import chaoslab.calibration.internal.noise.LineNoise;
import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.inspection.Flaw;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.sync.Locking;
import chaoslab.core.internal.sync.Synchrony;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/** Visits every combination of a sweep's settings. */
final class SyncSweep {
    private static final int LINE_CLOCKS = 5000;
    private static final int KNOCK_CLOCKS = 150;
    private static final int KNOCKS = 30;
    private static final double KNOCK_VOLTS = 1;
    /** In clocks: a probe cannot tell which of two clocks was the last to take a pulse, and that is the same for every trial. */
    private static final double RELEASE_DOUBT = 0.5;

    private static final double DISTURBING_NOISE = 0.05;
    private static final double PERFECT = 0.9995;
    /** Keeps the blocks of a point's side measurements apart from its own. */
    private static final int SIDE_BLOCKS = 1_000_000;

    private final Lab lab;
    private final Sync sweep;
    private final Sampling sampling;
    private final List<SyncPoint.Setting> settings = new ArrayList<>();

    SyncSweep(Lab lab, Sync sweep) {
        this.lab = lab;
        this.sweep = sweep;
        sampling = new Sampling(lab, sweep.direct());
        List<Double> gammas = or(sweep.gamma(), Double.NaN);
        List<Double> mismatches = or(sweep.mismatch(), 0);
        List<Double> frequencies = or(sweep.frequency(), lab.settings().clockHz());
        Unit.requireSweep((long)
                Math.min(1e15, (double) sweep.noise().size() * gammas.size() * mismatches.size() * frequencies.size()));
        frequencies.forEach(hertz -> mismatches.forEach(mismatch -> gammas.forEach(gamma ->
                sweep.noise().forEach(noise -> settings.add(new SyncPoint.Setting(noise, gamma, mismatch, hertz))))));
    }

    void check() {
        settings.forEach(setting -> sampling.check(conditions(setting)));
    }

    double seconds() {
        return settings.stream()
                .map(this::conditions)
                .mapToDouble(each -> sampling.seconds(each, sweep.clocks())
                        + 2 * sampling.seconds(each, LINE_CLOCKS)
                        + sampling.seconds(each, 3.0 * KNOCK_CLOCKS * KNOCKS))
                .sum();
    }

    List<SyncPoint.Shown> measure() {
        Shard shard = Shard.parse(sweep.shard()).checked(lab);
        check();
        List<SyncPoint.Shown> points = new ArrayList<>();
        for (int i = 0; i < settings.size(); i++) {
            SyncPoint.Setting setting = settings.get(i);
            BlockSeed seed = lab.nextPoint();
            if (!shard.owns(i)) continue;
            lab.progress("Comparing the boards", (double) i / settings.size());
            SyncPoint.Shown shown = lab.checkpoints()
                    .point(JournalKey.SYNC_POINT, seed, SyncPoint.Shown.class, () -> measure(setting, seed));
            if (Math.abs(shown.point().noiseMeasuredV() - setting.noise()) > 0.1 * setting.noise() + 3e-3)
                lab.notice(
                        "The noise measured on the line differs from the level asked for. Check the noise generator's cable and its load setting.");
            lab.run().append("sync", shown.point());
            points.add(shown);
            if (shown.point().measured())
                lab.front()
                        .partial(
                                () -> SyncSection.of(points, Optional.empty(), Optional.empty())
                                        .plots(),
                                lab.emulated());
        }
        return points;
    }

    Optional<Locking.Range> stableGamma() {
        MapParameters reported = sampling.reported(Role.RESPONSE);
        return Locking.stableGamma(reported, reported.settling(settings.get(0).clockHz()));
    }

    private SyncPoint.Shown measure(SyncPoint.Setting setting, BlockSeed seed) {
        double gamma =
                Double.isNaN(setting.gamma()) ? sampling.reported(Role.DRIVE).get(Parameter.GAMMA) : setting.gamma();
        SyncPoint.Setting known = new SyncPoint.Setting(setting.noise(), gamma, setting.mismatch(), setting.clockHz());
        Conditions conditions =
                conditions(setting).labelled(new CaptureLabel(Purpose.SYNC, gamma, setting.mismatch(), 0));
        Samples samples = sampling.takeWithFlaws(conditions, seed, sweep.clocks());
        // A sweep may be meant to pass the end of chaos, and goes on.
        if (settings.size() == 1) samples.requireAlive();
        return SyncPoint.Shown.ofSweep(
                lab, known, samples, () -> noiseOnLine(conditions, seed), found -> locking(conditions, seed, found));
    }

    /** What the line holds beyond a capture with the noise off. */
    private Estimate noiseOnLine(Conditions conditions, BlockSeed seed) {
        Conditions line = conditions.showing(Signal.W, Signal.X, Signal.Z).takenFor(Purpose.LINE_NOISE);
        if (sweep.direct() || !sampling.reaches(line)) return Estimate.UNKNOWN;
        if (conditions.noise() == 0) return new Estimate(0, 0);
        Samples noisy = sampling.take(line, side(seed, 2), LINE_CLOCKS);
        return addedNoise(noisy, sampling.take(line.withNoise(0), side(seed, 1), LINE_CLOCKS));
    }

    static Estimate addedNoise(Samples noisy, Samples quiet) {
        Function<Samples, LineNoise> noise =
                line -> LineNoise.of(line.joined(Signal.W), line.joined(Signal.X), line.joined(Signal.Z));
        return noise.apply(noisy).sigmaAbove(noise.apply(quiet));
    }

    /** Pulses on the data input knock the response out of step, and each end of one starts a count. */
    private Locking.Trials locking(Conditions conditions, BlockSeed seed, Synchrony steady) {
        Conditions knocked = conditions
                .showing(Signal.Z, Signal.ZR, Signal.DATA)
                .withData(
                        new Stimulus.Data(conditions.clockHz() / KNOCK_CLOCKS, KNOCK_VOLTS, BitPattern.parse("100")),
                        Mixing.OUTPUT)
                .takenFor(Purpose.LOCK);
        if (!sampling.reaches(knocked)) {
            if (steady.correlation().value() > PERFECT) requireTwoSignals(knocked.showing(Signal.Z, Signal.ZR), seed);
            return Locking.Trials.NONE;
        }
        Samples taken = sampling.oneCapture(knocked, side(seed, 3), 3L * KNOCK_CLOCKS * KNOCKS);
        refuseSameSignal(taken);
        return trials(taken, steady);
    }

    static Locking.Trials trials(Samples knocked, Synchrony steady) {
        MapSamples samples = knocked.stretches().get(0);
        double[] data = samples.column(Signal.DATA);
        Locking.Trials trials = Locking.trials(
                samples.column(Signal.Z),
                samples.column(Signal.ZR),
                n -> n >= 0 && data[n] > KNOCK_VOLTS / 2,
                steady.rms().value());
        if (knocked.waveforms().isEmpty()) return trials;
        return new Locking.Trials(
                new Estimate(
                        trials.clocks().value(), FastMath.hypot(trials.clocks().error(), RELEASE_DOUBT)),
                trials.count(),
                trials.failures());
    }

    /** Perfect agreement is either perfect boards or two probes on one signal. A disturbance tells which. */
    private void requireTwoSignals(Conditions knocked, BlockSeed seed) {
        Optional<Conditions> disturbed = Stream.of(
                        knocked,
                        Conditions.of(knocked.clockHz(), knocked.samplesPerClock(), Signal.Z, Signal.ZR)
                                .withNoise(DISTURBING_NOISE)
                                .takenFor(Purpose.LOCK))
                .filter(sampling::reaches)
                .findFirst();
        if (disturbed.isPresent() && !lab.replaysOtherVersion()) {
            refuseSameSignal(sampling.oneCapture(disturbed.get(), side(seed, 3), 3L * KNOCK_CLOCKS * KNOCKS));
            return;
        }
        String problem = "z and zr agree to within a scope's noise, as when two probes show the same signal.";
        if (lab.settings().passive(Role.RESPONSE)) throw new UnusableSignal(problem, Flaw.Kind.SAME_SIGNAL.remedy());
        lab.notice(problem + " " + Flaw.Kind.SAME_SIGNAL.remedy());
    }

    /** Other flaws are no fault here: a pulse may well pin the response for as long as it lasts. */
    private static void refuseSameSignal(Samples disturbed) {
        if (disturbed
                .spoiledBy()
                .filter(flaw -> flaw.kind() == Flaw.Kind.SAME_SIGNAL)
                .isPresent()) disturbed.requireReliable();
    }

    private Conditions conditions(SyncPoint.Setting setting) {
        Conditions conditions = Conditions.of(setting.clockHz(), 2 * Conditions.COARSE, Signal.Z, Signal.ZR)
                .withNoise(setting.noise());
        if (sweep.direct())
            conditions = conditions.showing(Signal.X, Signal.Y, Signal.Z, Signal.XR, Signal.YR, Signal.ZR);
        if (!Double.isNaN(setting.gamma())) conditions = conditions.withBoth(Parameter.GAMMA, setting.gamma());
        if (setting.mismatch() == 0) return conditions;
        Parameter varied = sweep.parameter();
        MapParameters standing = sweep.direct()
                ? Direct.board(lab, Role.RESPONSE, conditions).circuit().parameters()
                : sampling.reported(Role.RESPONSE);
        double value =
                conditions.changed(Role.RESPONSE).getOrDefault(varied, standing.get(varied)) * (1 + setting.mismatch());
        return conditions.with(Role.RESPONSE, varied, varied.unit().within(value, varied.min(), varied.max()));
    }

    private static BlockSeed side(BlockSeed seed, int number) {
        return new BlockSeed(seed.seed(), seed.point(), number * SIDE_BLOCKS);
    }

    private static List<Double> or(List<Double> given, double otherwise) {
        return given.isEmpty() ? List.of(otherwise) : given;
    }
}
