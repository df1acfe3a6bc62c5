package chaoslab.app.internal.experiment.sync;

import chaoslab.app.internal.run.StoredPoint;
import chaoslab.app.internal.run.StoredRun;
import chaoslab.app.internal.source.FileOptions;
import chaoslab.app.internal.source.FileSource;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.ExitStatus;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Param;
import chaoslab.app.internal.task.Shard;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.sync.DeviationLaw;
import chaoslab.core.internal.sync.Locking;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.Signal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

@Described(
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
    public void check(Lab lab) {
        if (file.isEmpty()) new SyncSweep(lab, this).check();
    }

    @Override
    public double seconds(Lab lab) {
        return file.isPresent()
                ? 1
                : new SyncSweep(lab, this).seconds() / Shard.parse(shard).count();
    }

    @Override
    public Findings run(Lab lab) {
        Optional<StoredSweep> stored =
                file.filter(Files::isDirectory).map(folder -> new StoredSweep(lab, StoredRun.open(folder), reading));
        if (stored.filter(StoredSweep::isChosen).isPresent())
            return findings(stored.get().analyse(), stored.get().stableGamma());
        if (file.isPresent()) return findings(List.of(ofFile(lab, file.get())), Optional.empty());
        SyncSweep sweep = new SyncSweep(lab, this);
        return findings(sweep.measure(), sweep.stableGamma());
    }

    private SyncPoint.Shown ofFile(Lab lab, Path path) {
        if (noise.size() > 1
                || gamma.size() > 1
                || mismatch.size() > 1
                || !frequency.isEmpty()
                || shard.isPresent()
                || direct)
            throw new BadInput(
                    "A file holds one point, so there is nothing to sweep.", "Leave out the lists, or the file.");
        FileSource source = FileSource.open(lab, path, reading, List.of(Signal.Z, Signal.ZR), true);
        Optional<StoredPoint> unfit = source.stored()
                .filter(point -> !point.has(List.of(Signal.Z, Signal.ZR))
                        || !Double.isNaN(point.conditions().amplitudeV())
                        || point.purpose().isAuxiliary());
        if (unfit.isPresent())
            throw new BadInput(
                    "In " + path + ", " + unfit.get().inWords() + " is no undisturbed capture of z and zr.",
                    "Give a run of sync or characterize.");
        Samples samples = source.samples();
        if (!samples.has(Signal.Z, Signal.ZR))
            throw new BadInput(
                    path + " has no columns z and zr, but " + String.join(", ", samples.names()) + ".",
                    "Name them with --map z=CH2,zr=CH3.");
        return of(lab, samples);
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
    public static Findings ofCaptures(Lab lab, List<Double> noise, List<Samples> captures) {
        return findings(
                IntStream.range(0, captures.size())
                        .mapToObj(i ->
                                over(List.of(noise.get(i)), List.of(), 0, false).of(lab, captures.get(i)))
                        .toList(),
                Optional.empty());
    }

    private SyncPoint.Shown of(Lab lab, Samples samples) {
        if (samples.requireAlive().count() < 100)
            throw new UnusableSignal(
                    "There are under 100 clocks of z and zr.", "Capture more, with both boards running.");
        MapSamples first = samples.stretches().get(0);
        SyncPoint.Shown shown = SyncPoint.Shown.of(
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
        lab.run().append("sync", shown.point());
        return shown;
    }

    private static Findings findings(List<SyncPoint.Shown> shown, Optional<Locking.Range> stable) {
        List<SyncPoint> points = shown.stream().map(SyncPoint.Shown::point).toList();
        List<SyncPoint> first = points.stream()
                .filter(point -> SyncSection.sameBut(SyncSection.Sweep.NOISE, point, SyncSection.best(points)))
                .toList();
        Optional<DeviationLaw> law = DeviationLaw.fit(
                first.stream().mapToDouble(SyncPoint::noiseV).toArray(),
                first.stream().mapToDouble(SyncPoint::deviation).toArray(),
                first.stream().mapToDouble(SyncPoint::deviationError).toArray());
        Optional<String> reason = shown.stream()
                .map(SyncPoint.Shown::reason)
                .filter(Objects::nonNull)
                .findFirst();
        List<Findings.Line> lines = SyncSection.summary(points, law);
        reason.ifPresent(why -> lines.add(new Findings.Line("Not reliable", why)));
        return new Findings(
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
