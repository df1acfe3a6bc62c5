package chaoslab.app.experiments.sync;

import chaoslab.app.job.Command;
import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Shard;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.samples.FileOptions;
import chaoslab.app.samples.FileSource;
import chaoslab.app.store.StoredPoint;
import chaoslab.app.store.StoredRun;
import chaoslab.core.Estimate;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.sync.DeviationLaw;
import chaoslab.core.internal.sync.Locking;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Command(
        name = "sync",
        result = Sync.Result.class,
        title = "Synchronisation",
        summary = "Measure how closely the response follows the drive, over noise, gamma, mismatch and clock.",
        example = "--noise 0:10mV:100mV --gamma=-1,-4/3")
public record Sync(
        @Param(help = "A capture of z and zr; with none, the bench is measured", positional = true)
        Optional<Path> file,

        FileOptions reading,

        @Param(help = "Noise levels to inject", initial = "0", unit = Unit.VOLT, max = 2)
        List<Double> noise,

        @Param(help = "Values of gamma, set on both boards", min = -4, max = 4)
        List<Double> gamma,

        @Param(help = "Relative errors to give the response, such as 0.01", min = -0.9, max = 1)
        List<Double> mismatch,

        @Param(help = "The parameter that is mismatched", initial = "a")
        Parameter parameter,

        @Param(help = "Clock frequencies", unit = Unit.HERTZ, min = 100, max = 2e7)
        List<Double> frequency,

        @Param(help = "Clocks a point", initial = "20000", min = 200, max = 1e7)
        int clocks,

        @Param(help = "Step the emulated boards with no instruments")
        boolean direct,

        @Param(help = "Measure only share I of N, for merge")
        Optional<String> shard)
        implements Task {
    /** @param reason the first flaw that spoils a point */
    public record Result(
            List<SyncPoint> points,
            @Nullable DeviationLaw fit,
            Locking.@Nullable Range stableGamma,
            boolean reliable,
            @Nullable String reason) {}

    public static Sync over(List<Double> noise, List<Double> gamma, int clocks, boolean direct) {
        return new Sync(
                Optional.empty(),
                FileOptions.NONE,
                noise,
                gamma,
                List.of(),
                Parameter.A,
                List.of(),
                clocks,
                direct,
                Optional.empty());
    }

    @Override
    public void check(RunContext context) {
        if (file.isEmpty()) new SyncMeasurement(context, this).check();
    }

    @Override
    public double seconds(RunContext context) {
        return file.isPresent()
                ? 1
                : new SyncMeasurement(context, this).seconds()
                        / Shard.parse(shard).count();
    }

    @Override
    public TaskResult run(RunContext context) {
        Optional<StoredSweep> stored = file.filter(Files::isDirectory)
                .map(folder -> new StoredSweep(context, StoredRun.open(folder), reading));
        if (stored.filter(StoredSweep::isChosen).isPresent())
            return taskResult(stored.get().analyse(), stored.get().stableGamma());
        if (file.isPresent()) return taskResult(List.of(ofFile(context, file.get())), Optional.empty());
        SyncMeasurement sweep = new SyncMeasurement(context, this);
        return taskResult(sweep.measure(), sweep.stableGamma());
    }

    private SyncPoint.Preview ofFile(RunContext context, Path path) {
        if (noise.size() > 1
                || gamma.size() > 1
                || mismatch.size() > 1
                || !frequency.isEmpty()
                || shard.isPresent()
                || direct)
            throw new InvalidInputException(
                    "A file holds one point, so there is nothing to sweep.", "Leave out the lists, or the file.");
        FileSource source = FileSource.open(context, path, reading, List.of(Signal.Z, Signal.ZR), true);
        Optional<StoredPoint> unfit = source.stored()
                .filter(point -> !point.has(List.of(Signal.Z, Signal.ZR))
                        || !Double.isNaN(point.conditions().amplitudeV())
                        || point.purpose().isAuxiliary());
        if (unfit.isPresent())
            throw new InvalidInputException(
                    "In " + path + ", " + unfit.get().inWords() + " is no undisturbed capture of z and zr.",
                    "Give a run of sync or characterize.");
        SampleSet samples = source.samples();
        if (!samples.has(Signal.Z, Signal.ZR))
            throw new InvalidInputException(
                    path + " has no columns z and zr, but " + String.join(", ", samples.names()) + ".",
                    "Name them with --map z=CH2,zr=CH3.");
        return of(context, samples);
    }

    public Sync ofRun(Path folder, FileOptions options) {
        return new Sync(
                Optional.of(folder),
                options,
                noise,
                gamma,
                mismatch,
                parameter,
                frequency,
                clocks,
                false,
                Optional.empty());
    }

    /** @param noise the level that was injected into each of these captures of z and zr */
    public static TaskResult ofCaptures(RunContext context, List<Double> noise, List<SampleSet> captures) {
        return taskResult(
                IntStream.range(0, captures.size())
                        .mapToObj(i ->
                                over(List.of(noise.get(i)), List.of(), 0, false).of(context, captures.get(i)))
                        .toList(),
                Optional.empty());
    }

    private SyncPoint.Preview of(RunContext context, SampleSet samples) {
        if (samples.requireRunning().count() < 100)
            throw new UnusableSignalException(
                    "There are under 100 clocks of z and zr.", "Capture more, with both boards running.");
        MapSamples first = samples.stretches().get(0);
        SyncPoint.Preview shown = SyncPoint.Preview.of(
                new SyncPoint.Setting(
                        noise.get(0),
                        gamma.isEmpty() ? Double.NaN : gamma.get(0),
                        mismatch.isEmpty() ? 0 : mismatch.get(0),
                        samples.rateHz()),
                samples,
                Estimate.UNKNOWN,
                found -> Locking.trials(
                        first.column(Signal.Z),
                        first.column(Signal.ZR),
                        n -> n < 0
                                && Math.abs(first.column(Signal.Z)[0] - first.column(Signal.ZR)[0])
                                        > 3 * found.rms().value(),
                        found.rms().value()));
        context.run().append("sync", shown.point());
        return shown;
    }

    private static TaskResult taskResult(List<SyncPoint.Preview> shown, Optional<Locking.Range> stable) {
        List<SyncPoint> points = shown.stream().map(SyncPoint.Preview::point).toList();
        List<SyncPoint> first = points.stream()
                .filter(point -> SyncSection.sameBut(SyncSection.Sweep.NOISE, point, SyncSection.best(points)))
                .toList();
        Optional<DeviationLaw> law = DeviationLaw.fit(
                first.stream().mapToDouble(SyncPoint::noiseV).toArray(),
                first.stream().mapToDouble(SyncPoint::deviation).toArray(),
                first.stream().mapToDouble(SyncPoint::deviationError).toArray());
        Optional<String> reason = shown.stream()
                .map(SyncPoint.Preview::reason)
                .filter(Objects::nonNull)
                .findFirst();
        List<TaskResult.Line> lines = SyncSection.summary(points, law);
        reason.ifPresent(why -> lines.add(new TaskResult.Line("Not reliable", why)));
        return new TaskResult(
                new Result(points, law.orElse(null), stable.orElse(null), reason.isEmpty(), reason.orElse(null)),
                lines,
                points.stream().anyMatch(SyncPoint::measured) ? List.of(SyncSection.of(shown, law, stable)) : List.of(),
                reason.isEmpty() ? ExitStatus.DONE : ExitStatus.INCONCLUSIVE);
    }

    @Override
    public String shorter() {
        return "fewer --clocks, or fewer points";
    }
}
