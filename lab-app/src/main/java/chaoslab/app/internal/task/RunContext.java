package chaoslab.app.internal.task;

import static java.util.stream.Collectors.toMap;

import chaoslab.app.internal.bench.Bench;
import chaoslab.app.internal.bench.OperatingPoint;
import chaoslab.app.internal.bench.Endpoints;
import chaoslab.app.internal.run.CaptureEntry;
import chaoslab.app.internal.run.RunFolder;
import chaoslab.app.internal.run.StoredRun;
import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.app.internal.settings.CalibrationFile;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.core.internal.error.InvalidInputException;
import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.inspection.Flaw;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.instruments.internal.files.AtomicFile;
import chaoslab.instruments.internal.session.InstrumentException;
import chaoslab.instruments.internal.session.TranscriptWriter;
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
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a running task works with. The bench is connected, and the run folder made, when first asked for. */
public final class RunContext {
    private static final int MOST_RETRY_NOTICES = 5;

    private Job job;
    private final UserInterface ui;
    private final Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final List<String> notices = new ArrayList<>();
    private final Set<Flaw.Kind> flawsTold = EnumSet.noneOf(Flaw.Kind.class);
    private @Nullable RunFolder folder;
    private @Nullable Bench bench;
    private @Nullable Calibration calibration;
    private @Nullable BenchSettings changedSettings;
    private TimeEstimate estimate;
    private boolean emulated;
    private long storedSeed = 1;

    private int retries;
    private Checkpoints checkpoints;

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
        estimate = new TimeEstimate(() -> 0, "", ui);
    }

    public static String version() {
        return Objects.requireNonNullElse(RunContext.class.getPackage().getImplementationVersion(), "development");
    }

    public Job job() {
        return job;
    }

    /** Runs another job in this one's place. Nothing may have been opened yet. */
    public TaskResult become(Job other) {
        job = other;
        checkpoints = new Checkpoints(job.seed(), this::run);
        emulated = other.origin().runs().stream().anyMatch(StoredRun::emulated);
        return runTask();
    }

    TaskResult runTask() {
        Task task = job.task();
        task.check(this);
        expect(() -> task.seconds(this), task.shorter());
        return task.run(this);
    }

    /**
     * Tells the user what a long job will take, now and as the link's speed becomes known.
     *
     * @param shorter what to ask for instead
     */
    public void expect(DoubleSupplier seconds, String shorter) {
        if (job.replayed().isPresent() || job.origin().kind() == Job.Origin.Kind.MERGED) return;
        estimate = new TimeEstimate(seconds, shorter, ui);
        estimate.announce(() -> openedBench().map(Bench::cost));
    }

    /** Whether it replays, resumes or merges a run of version 0.1.0, whose pieces of work must keep their sizes. */
    public boolean continuesFirstRelease() {
        return job.origin().runs().stream().anyMatch(run -> run.programVersion().equals("0.1.0"));
    }

    /** Such a recording holds only the captures that its own version took. */
    public boolean replaysOtherVersion() {
        return job.replayed()
                .filter(stored -> !stored.programVersion().equals(version()))
                .isPresent();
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

    /** Whether nothing has been opened yet. */
    public boolean isFresh() {
        return folder == null;
    }

    public void progress(String activity, double share) {
        Cancellation.check();
        ui.progress(activity, share);
    }

    /** Tells the user now, and again in the report and the JSON. */
    public synchronized void notice(String text) {
        if (notices.contains(text)) return;
        notices.add(text);
        ui.notice(text);
        if (folder != null) folder.log().warn("{}", text);
    }

    /** A bench shows a flaw in capture after capture, so each kind is told once. */
    public synchronized void notice(Flaw flaw) {
        if (flawsTold.add(flaw.kind()) || bench == null)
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
        if (job.origin().kind() == Job.Origin.Kind.MERGED) job.origin().runs().forEach(folder.journal()::adopt);
        return folder;
    }

    public Bench bench() {
        if (bench != null) return bench;
        Endpoints given = Endpoints.of(job.settings(), seed());
        Endpoints endpoints = job.replayed()
                .map(stored -> given.replaying(stored.transcript(), !replaysOtherVersion()))
                .orElse(given);
        RunFolder run = run();
        bench = Bench.open(
                endpoints, job.settings(), new TranscriptWriter(run::transcribe, job.recorded()), new Bench.Listener() {
                    @Override
                    public boolean attended() {
                        return ui.attended() || job.replayed().isPresent();
                    }

                    @Override
                    public void ask(List<String> instructions) {
                        run.log().info("Asking the operator: {}", instructions);
                        if (job.replayed().isPresent()) return;
                        instructions.forEach(ui::notice);
                        if (ui.readLine("The generators are off. Press Enter when that is done. ")
                                .isEmpty()) throw new CancellationException();
                    }

                    @Override
                    public void captured(
                            BlockSeed block,
                            OperatingPoint conditions,
                            long clocks,
                            Segment capture,
                            Map<String, ChannelError> errors) {
                        run.keep(CaptureEntry.of(block, conditions, clocks, capture), capture, errors);
                        if (bench != null) estimate.correct(bench.cost());
                    }

                    @Override
                    public void waiting(String awaited) {
                        ui.notice(awaited);
                    }

                    @Override
                    public void notice(String text) {
                        RunContext.this.notice(text);
                    }

                    /** After a fault, other drivers would not ask for the same blocks. */
                    @Override
                    public Optional<Segment> stored(BlockSeed block) {
                        return job.replayed()
                                .filter(stored -> replaysOtherVersion()
                                        && stored.record().path("retries").asInt() > 0)
                                .map(stored -> stored.capture(block));
                    }

                    @Override
                    public void retrying(InstrumentException fault) {
                        run.log().info("Trying again after a fault.", fault);
                        if (retries++ < MOST_RETRY_NOTICES) ui.notice("Trying again: " + fault.problem());
                    }
                });
        emulated |= bench.emulated();
        run.describe(Map.of("emulated", emulated));
        List<Bench.Entry> inventory = bench.inventory();
        job.origin()
                .as(Job.Origin.Kind.RESUMED)
                .ifPresent(earlier -> earlier.requireInstruments(
                        inventory.stream().collect(toMap(Bench.Entry::role, Bench.Entry::identity))));
        run.describe(Map.of("instruments", bench.inventory()));
        for (Bench.Entry entry : bench.inventory()) {
            String calibrated = calibration().instruments().getOrDefault(entry.role(), entry.identity());
            if (!calibrated.equals(entry.identity()))
                throw new InvalidInputException(
                        "The calibration is for the " + entry.role() + " " + Text.quote(calibrated) + ", and this is "
                                + Text.quote(entry.identity()) + ".",
                        "Calibrate this bench, or leave the calibration out.");
        }
        bench.use(calibration());
        return bench;
    }

    Optional<RunFolder> openedRun() {
        return Optional.ofNullable(folder);
    }

    Optional<Bench> openedBench() {
        return Optional.ofNullable(bench);
    }

    public boolean emulated() {
        return emulated;
    }

    int retries() {
        return retries;
    }

    Instant started() {
        return started;
    }

    List<String> notices() {
        return notices;
    }
}
