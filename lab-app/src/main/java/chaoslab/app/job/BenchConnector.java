package chaoslab.app.job;

import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.config.EmulatorSettings;
import chaoslab.app.config.Wiring;
import chaoslab.app.legacy.OldRuns;
import chaoslab.app.store.CaptureEntry;
import chaoslab.app.store.RunFolder;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.signal.Segment;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.bench.Bench;
import chaoslab.instruments.internal.bench.InstrumentState;
import chaoslab.instruments.internal.bench.OperatingPoint;
import chaoslab.instruments.internal.bench.Operator;
import chaoslab.instruments.internal.scpi.TranscriptWriter;
import chaoslab.instruments.internal.virtual.VirtualBench;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Connects a job's bench, and passes what happens on it to the run folder and the user. */
final class BenchConnector implements Bench.Listener {
    private static final int MOST_RETRY_NOTICES = 5;

    private final Job job;
    private final UserInterface ui;
    private final Progress progress;
    private final Supplier<RunFolder> run;
    private final TimeEstimate estimate;
    private @Nullable Bench bench;
    private Optional<VirtualBench> builtIn = Optional.empty();
    private BenchSettings settings;
    private Optional<Operator> otherOperator = Optional.empty();
    private int retries;

    BenchConnector(Job job, UserInterface ui, Progress progress, Supplier<RunFolder> run, TimeEstimate estimate) {
        this.job = job;
        this.ui = ui;
        this.progress = progress;
        this.run = run;
        this.estimate = estimate;
        settings = job.settings();
    }

    Optional<Bench> opened() {
        return Optional.ofNullable(bench);
    }

    int retries() {
        return retries;
    }

    /** Takes the user's place from the next connection on. */
    void use(Operator operator) {
        otherOperator = Optional.of(operator);
    }

    /**
     * The bench with these settings. It is connected again only for a change that an open bench cannot follow.
     *
     * @param emulated is run if an instrument says that it is virtual
     */
    Bench bench(BenchSettings wanted, Calibration calibration, Runnable emulated) {
        Predicate<String> perPoint = BenchKeys.CLOCK_FREQUENCY.name()::equals;
        if (bench != null
                && wanted.without(perPoint)
                        .texts()
                        .equals(settings.without(perPoint).texts())) return bench;
        BenchSettings before = settings;
        settings = wanted;
        if (bench != null && differsOnlyInParts(before, wanted)) {
            builtIn.ifPresent(virtual -> virtual.rebuild(EmulatorSettings.virtualBench(wanted)));
            bench.boards().forgetBaselines();
            return bench;
        }
        if (bench != null) bench.close();
        return connect(calibration, emulated);
    }

    private static boolean differsOnlyInParts(BenchSettings one, BenchSettings other) {
        return one.builtIn()
                && other.builtIn()
                && Wiring.config(one, Map.of()).equals(Wiring.config(other, Map.of()))
                && EmulatorSettings.virtualBench(one).hasInstrumentsOf(EmulatorSettings.virtualBench(other));
    }

    private Bench connect(Calibration calibration, Runnable emulated) {
        Endpoints given = Endpoints.of(settings, job.seed());
        Endpoints endpoints = job.replayed()
                .map(stored -> given.replaying(stored.transcript(), !OldRuns.isOld(stored)))
                .orElse(given);
        builtIn = endpoints.builtIn();
        RunFolder folder = run.get();
        bench = Bench.open(
                Wiring.config(settings, endpoints.byRole()),
                new TranscriptWriter(folder::transcribe, job.recorded()),
                otherOperator.orElse(
                        new PromptedOperator(ui, folder, job.replayed().isPresent(), builtIn)),
                this,
                job.origin().earlierRun());
        if (bench.emulated()) emulated.run();
        List<Bench.Entry> instruments = bench.snapshot();
        // A sweep over the emulated models meets other instruments at each point.
        job.origin()
                .as(Job.Origin.Kind.RESUMED)
                .filter(earlier -> !settings.builtIn() || settings.equals(job.settings()))
                .ifPresent(earlier -> earlier.requireInstruments(
                        instruments.stream().collect(Collectors.toMap(Bench.Entry::role, Bench.Entry::identity))));
        folder.describe(Map.of("instruments", instruments));
        instruments.forEach(instrument -> entered(instrument.role(), InstrumentState.CONNECTED));
        instruments.forEach(instrument -> requireCalibrated(instrument, calibration));
        bench.use(calibration);
        return bench;
    }

    @Override
    public void captured(
            BlockSeed block,
            OperatingPoint conditions,
            long clocks,
            Segment capture,
            Map<String, ChannelError> errors) {
        run.get().keep(CaptureEntry.of(block, conditions, clocks, capture), capture, errors);
        opened().ifPresent(
                        connected -> estimate.correct(connected.capabilities().cost()));
    }

    @Override
    public void retrying(InstrumentException fault) {
        run.get().log().info("Trying again after a fault.", fault);
        fault.instrument().ifPresent(role -> entered(role, InstrumentState.NOT_ANSWERING));
        if (retries++ < MOST_RETRY_NOTICES) ui.notice("Trying again: " + fault.problem());
    }

    @Override
    public void entered(String role, InstrumentState state) {
        ui.entered(role, state);
    }

    @Override
    public void waiting(String awaited) {
        ui.notice(awaited);
    }

    @Override
    public void notice(String text) {
        progress.notice(text);
    }

    private static void requireCalibrated(Bench.Entry instrument, Calibration calibration) {
        String calibrated = calibration.instruments().getOrDefault(instrument.role(), instrument.identity());
        if (!calibrated.equals(instrument.identity()))
            throw new InvalidInputException(
                    "The calibration is for the " + instrument.role() + " " + Text.quote(calibrated) + ", and this is "
                            + Text.quote(instrument.identity()) + ".",
                    "Calibrate this bench, or leave the calibration out.");
    }
}
