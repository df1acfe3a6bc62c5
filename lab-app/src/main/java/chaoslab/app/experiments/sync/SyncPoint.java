package chaoslab.app.experiments.sync;

import chaoslab.app.job.RunContext;
import chaoslab.core.Estimate;
import chaoslab.core.internal.sync.Locking;
import chaoslab.core.internal.sync.Synchrony;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Agreement of z and zr at one setting. Each error is one standard error.
 *
 * @param noiseMeasuredV the sigma found on the line; NaN where no probe reaches it
 * @param rmsV of x, y and z; NaN for those that were not seen
 * @param noiseMeasuredErrorV null, as are those after it, in a point that version 0.1.0 journalled
 */
public record SyncPoint(
        double noiseV,
        double noiseMeasuredV,
        double gamma,
        double mismatch,
        double clockHz,
        double correlation,
        double correlationError,
        double deviation,
        double deviationError,
        double rmsZV,
        double rmsZErrorV,
        double[] rmsV,
        double lockClocks,
        double lockClocksError,
        int clocks,
        @Nullable Double noiseMeasuredErrorV,
        double @Nullable [] rmsErrorV,
        @Nullable Integer lockTrials,
        @Nullable Integer lockFailures) {
    /** What was set for a point; NaN for what is not known. */
    record Setting(double noise, double gamma, double mismatch, double clockHz) {}

    /**
     * A point with a few of its samples, for showing.
     *
     * @param reason why its figures cannot be relied on
     */
    record Preview(
            SyncPoint point,
            double[] z,
            double[] zr,
            @Nullable String reason) {
        private static final int SAMPLES = 400;

        /** A point at which the boards gave nothing to compare. */
        static Preview dead(Setting setting, Flaw flaw) {
            double none = Double.NaN;
            return new Preview(
                    new SyncPoint(
                            setting.noise,
                            none,
                            setting.gamma,
                            setting.mismatch,
                            setting.clockHz,
                            none,
                            none,
                            none,
                            none,
                            none,
                            none,
                            new double[] {none, none, none},
                            none,
                            none,
                            0,
                            none,
                            new double[] {none, none, none},
                            0,
                            0),
                    new double[0],
                    new double[0],
                    flaw.problem());
        }

        /** The other measurements are made only where the samples are sound. */
        static Preview ofSweep(
                RunContext context,
                Setting setting,
                SampleSet samples,
                Supplier<Estimate> noiseMeasured,
                Function<Synchrony, Locking.Trials> locking) {
            Optional<Flaw> flaw = samples.linkInvalidatedBy();
            if (flaw.isEmpty()) return of(setting, samples, noiseMeasured.get(), locking);
            context.notice(flaw.get());
            return flaw.get().effect() == Flaw.Effect.DEAD
                    ? dead(setting, flaw.get())
                    : of(setting, samples, Estimate.UNKNOWN, found -> Locking.Trials.NONE);
        }

        static Preview of(
                Setting setting,
                SampleSet samples,
                Estimate noiseMeasured,
                Function<Synchrony, Locking.Trials> locking) {
            double[] z = samples.joined(Signal.Z);
            double[] zr = samples.joined(Signal.ZR);
            Synchrony found = Synchrony.of(z, zr);
            Locking.Trials lock = locking.apply(found);
            List<Estimate> rms = IntStream.range(0, 3)
                    .mapToObj(axis -> {
                        Signal drive = Role.DRIVE.states().get(axis);
                        Signal response = Role.RESPONSE.states().get(axis);
                        return samples.has(drive, response)
                                ? Synchrony.of(samples.joined(drive), samples.joined(response))
                                        .rms()
                                : Estimate.UNKNOWN;
                    })
                    .toList();
            UnaryOperator<double[]> few = all -> Arrays.stream(all)
                    .limit(SAMPLES)
                    .map(volts -> Math.rint(1e3 * volts) / 1e3)
                    .toArray();
            return new Preview(
                    new SyncPoint(
                            setting.noise,
                            noiseMeasured.value(),
                            setting.gamma,
                            setting.mismatch,
                            setting.clockHz,
                            found.correlation().value(),
                            found.correlation().error(),
                            found.deviation().value(),
                            found.deviation().error(),
                            found.rms().value(),
                            found.rms().error(),
                            rms.stream().mapToDouble(Estimate::value).toArray(),
                            lock.clocks().value(),
                            lock.clocks().error(),
                            z.length,
                            noiseMeasured.error(),
                            rms.stream().mapToDouble(Estimate::error).toArray(),
                            lock.count(),
                            lock.failures()),
                    few.apply(z),
                    few.apply(zr),
                    samples.linkInvalidatedBy().map(Flaw::problem).orElse(null));
        }
    }

    boolean measured() {
        return clocks > 0;
    }

    Estimate correlationEstimate() {
        return new Estimate(correlation, correlationError);
    }

    Estimate deviationEstimate() {
        return new Estimate(deviation, deviationError);
    }
}
