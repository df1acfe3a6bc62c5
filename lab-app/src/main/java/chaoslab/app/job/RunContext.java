package chaoslab.app.job;

import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.config.CalibrationFile;
import chaoslab.app.config.EmulatorSettings;
import chaoslab.app.store.RunFolder;
import chaoslab.app.store.StoredRun;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.core.error.UnsupportedBenchException;
import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.signal.Flaw;
import chaoslab.instruments.internal.bench.Bench;
import chaoslab.instruments.internal.bench.BenchSource;
import chaoslab.instruments.internal.bench.Measurement;
import chaoslab.instruments.internal.bench.Operator;
import chaoslab.instruments.internal.bench.SampleSource;
import chaoslab.instruments.internal.bench.SimulatedSource;
import chaoslab.instruments.internal.io.AtomicFile;
import chaoslab.instruments.internal.scope.ScopeModels;
import chaoslab.protocol.internal.board.Role;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a running task works with. The bench is connected, and the run folder made, when first asked for. */
public final class RunContext implements Progress {

    private final Job job;
    private final UserInterface ui;
    private final Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final List<String> notices = new ArrayList<>();
    private final Set<Flaw.Kind> flawsTold = EnumSet.noneOf(Flaw.Kind.class);
    private @Nullable RunFolder folder;
    private final BenchConnector connector;
    private @Nullable Calibration calibration;
    private @Nullable BenchSettings changedSettings;
    private final TimeEstimate estimate;
    private boolean emulated;
    private long storedSeed = 1;

    private final Checkpoints checkpoints;

    private record Opening(
            String programVersion,
            String javaVersion,
            String command,
            String started,
            String status,
            Map<String, Object> parameters,
            long seed,
            Map<String, String> bench,
            @Nullable Map<String, String> calibration,
            boolean recorded,
            @Nullable String replayOf) {}

    RunContext(Job job, UserInterface ui) {
        this.job = job;
        this.ui = ui;
        checkpoints = new Checkpoints(job.seed(), this::run);
        estimate = new TimeEstimate(ui);
        connector = new BenchConnector(job, ui, this, this::run, estimate);
        emulated = job.origin().runs().stream().anyMatch(StoredRun::emulated);
    }

    public static String version() {
        return Objects.requireNonNullElse(RunContext.class.getPackage().getImplementationVersion(), "development");
    }

    public Job job() {
        return job;
    }

    /**
     * Tells the user what a long job will take, now and as the link's speed becomes known.
     *
     * @param shorter what to ask for instead
     */
    public void expect(DoubleSupplier seconds, String shorter) {
        if (job.replayed().isPresent() || job.origin().kind() == Job.Origin.Kind.MERGED) return;
        estimate.announce(
                seconds,
                shorter,
                () -> openedBench().map(bench -> bench.capabilities().cost()));
    }

    /** Whether it replays, resumes or merges a run of version 0.1.0, whose pieces of work must keep their sizes. */
    public boolean continuesFirstRelease() {
        return job.origin().runs().stream().anyMatch(run -> run.programVersion().equals("0.1.0"));
    }

    /** Such a recording holds only the captures that its own version took. */
    public boolean replaysOtherVersion() {
        return job.replaysOtherVersion();
    }

    public BenchSettings settings() {
        return changedSettings == null ? job.settings() : changedSettings;
    }

    /** {@link Calibration#NONE} unless one was given. */
    public Calibration calibration() {
        if (calibration != null) return calibration;
        calibration = settings()
                .find(BenchKeys.CALIBRATION)
                .map(CalibrationFile::read)
                .orElse(Calibration.NONE);
        if (calibration.validUntil().isBefore(today()))
            notice("The calibration of " + calibration.date() + " expired on " + calibration.validUntil()
                    + ". Calibrate again.");
        return calibration;
    }

    public LocalDate today() {
        return LocalDate.ofInstant(started, ZoneOffset.UTC);
    }

    private @Nullable Map<String, String> calibrationUsed() {
        return settings()
                .find(BenchKeys.CALIBRATION)
                .map(file -> new TreeMap<>(Map.of(
                        "file",
                        file.toAbsolutePath().toString(),
                        "date",
                        calibration().date().toString(),
                        "reference",
                        calibration().reference())))
                .orElse(null);
    }

    /** Unless one was given, a stored run is analysed with its own. */
    public long seed() {
        return job.seed() == 1 ? storedSeed : job.seed();
    }

    /** For a task that analyses this run's captures. */
    public void reads(StoredRun stored) {
        if (stored.emulated()) markEmulated();
        if (stored.command().equals(job.command().name())) storedSeed = stored.seed();
    }

    public Checkpoints checkpoints() {
        return checkpoints;
    }

    public BlockSeed nextPoint() {
        return checkpoints.nextPoint();
    }

    /** With some settings changed. The bench, once connected, follows only the clock's frequency. */
    public <T> T with(Map<String, String> changed, Supplier<T> work) {
        BenchSettings before = changedSettings;
        changedSettings = settings().with(changed);
        try {
            return work.get();
        } finally {
            changedSettings = before;
        }
    }

    @Override
    public void progress(String activity, double share) {
        Cancellation.check();
        ui.progress(activity, share);
    }

    /** Tells the user now, and again in the report and the JSON. */
    @Override
    public synchronized void notice(String text) {
        if (notices.contains(text)) return;
        notices.add(text);
        ui.notice(text);
        if (folder != null) folder.log().warn("{}", text);
    }

    /** A bench shows a flaw in capture after capture, so each kind is told once. */
    @Override
    public synchronized void notice(Flaw flaw) {
        if (flawsTold.add(flaw.kind()) || openedBench().isEmpty())
            notice(flaw.sentence() + " " + flaw.kind().remedy());
    }

    public UserInterface ui() {
        return ui;
    }

    /** For a task that steps the emulated boards itself, or reads what came from them. */
    public void markEmulated() {
        emulated = true;
    }

    public RunFolder run() {
        if (folder != null) return folder;
        String command = job.command().name();
        Optional<StoredRun> resumed = job.origin().as(Job.Origin.Kind.RESUMED);
        folder = resumed.map(RunFolder::reopen)
                .orElseGet(() -> RunFolder.create(
                        job.runs(),
                        command,
                        started,
                        new Opening(
                                version(),
                                Runtime.version().toString(),
                                command,
                                started.toString(),
                                "running",
                                CommandDeclaration.valuesOf(job.task()),
                                job.seed(),
                                job.settings().texts(),
                                calibrationUsed(),
                                job.recorded(),
                                job.replayed()
                                        .map(stored -> stored.path().toString())
                                        .orElse(null))));
        if (resumed.isEmpty() && !calibration().equals(Calibration.NONE))
            AtomicFile.write(folder.path().resolve(RunFolder.CALIBRATION), CalibrationFile.text(calibration()));
        Path copy = folder.path().resolve(RunFolder.SCOPE_MODELS);
        settings().find(BenchKeys.SCOPE_MODELS).ifPresent(file -> AtomicFile.write(copy, ScopeModels.text(file)));
        if (job.origin().kind() == Job.Origin.Kind.MERGED) job.origin().runs().forEach(folder.journal()::adopt);
        return folder;
    }

    public Bench bench() {
        return openedBench().orElseGet(() -> connector.connect(calibration(), Optional.empty()));
    }

    /** Connects the bench with another operator than the user. */
    public void connect(Operator operator) {
        connector.connect(calibration(), Optional.of(operator));
    }

    public BenchSource benchSource() {
        return new BenchSource(bench(), this);
    }

    /** @param direct whether to step the emulated boards with no instruments */
    public SampleSource source(boolean direct) {
        if (!direct) return benchSource();
        if (!settings().builtIn())
            throw new UnsupportedBenchException(
                    "This steps the emulated boards, and the bench file names instruments.",
                    "Leave out --bench, or --direct.");
        markEmulated();
        return new SimulatedSource(
                EmulatorSettings.circuit(settings(), Role.DRIVE),
                EmulatorSettings.circuit(settings(), Role.RESPONSE),
                this);
    }

    public double clockHz() {
        return settings().clockHz();
    }

    public Measurement measurement() {
        return new Measurement(clockHz(), this::nextPoint, this);
    }

    Optional<RunFolder> openedRun() {
        return Optional.ofNullable(folder);
    }

    Optional<Bench> openedBench() {
        return connector.opened();
    }

    public boolean emulated() {
        return emulated || openedBench().filter(Bench::emulated).isPresent();
    }

    int retries() {
        return connector.retries();
    }

    Instant started() {
        return started;
    }

    List<String> notices() {
        return notices;
    }
}
