package chaoslab.app.job;

import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.CalibrationFile;
import chaoslab.app.legacy.OldRuns;
import chaoslab.app.store.InputFile;
import chaoslab.app.store.Json;
import chaoslab.app.store.ProgramVersion;
import chaoslab.app.store.RunFolder;
import chaoslab.app.store.StoredRun;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.instruments.internal.io.AtomicFile;
import chaoslab.instruments.internal.scope.ScopeModels;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes a job's run folder when it is first needed, and keeps its run.json up to date. */
final class RunRecord {
    private final Job job;
    private final Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    private final Set<JsonNode> inputs = new LinkedHashSet<>();
    private @Nullable RunFolder folder;
    private boolean emulated;

    private record Opening(
            String programVersion,
            String javaVersion,
            String command,
            String started,
            String status,
            Map<String, @Nullable Object> parameters,
            long seed,
            Map<String, String> bench,
            @Nullable Map<String, String> calibration,
            boolean recorded,
            @Nullable String replayOf,
            boolean emulated,
            Set<JsonNode> inputs) {}

    RunRecord(Job job) {
        this.job = job;
        emulated = job.origin().runs().stream().anyMatch(StoredRun::emulated);
        job.origin()
                .as(Job.Origin.Kind.RESUMED)
                .ifPresent(run -> run.record().path("inputs").forEach(inputs::add));
    }

    Instant started() {
        return started;
    }

    Optional<RunFolder> opened() {
        return Optional.ofNullable(folder);
    }

    boolean emulated() {
        return emulated;
    }

    /** It reaches the disk at once, so that it outlasts a kill. */
    synchronized void markEmulated() {
        if (emulated) return;
        emulated = true;
        save();
    }

    void read(Path file) {
        inputs.add(Json.tree(InputFile.of(file)));
    }

    void save() {
        if (folder != null) folder.describe(new TreeMap<>(Map.of("emulated", emulated, "inputs", inputs)));
    }

    RunFolder open(Calibration calibration) {
        Optional<StoredRun> resumed = job.origin().as(Job.Origin.Kind.RESUMED);
        RunFolder made = resumed.map(run -> RunFolder.reopen(run, OldRuns.index(run)))
                .orElseGet(() -> RunFolder.create(job.runs(), job.command().name(), started, opening(calibration)));
        folder = made;
        if (resumed.isPresent()) save();
        else if (!calibration.equals(Calibration.NONE))
            AtomicFile.write(made.path().resolve(RunFolder.CALIBRATION), CalibrationFile.text(calibration));
        job.settings()
                .find(BenchKeys.SCOPE_MODELS)
                .ifPresent(
                        file -> AtomicFile.write(made.path().resolve(RunFolder.SCOPE_MODELS), ScopeModels.text(file)));
        if (job.origin().kind() == Job.Origin.Kind.MERGED) job.origin().runs().forEach(made.journal()::adopt);
        return made;
    }

    private Opening opening(Calibration calibration) {
        Optional<Map<String, String>> used = job.settings()
                .find(BenchKeys.CALIBRATION)
                .map(file -> new TreeMap<>(Map.of(
                        "file",
                        file.toAbsolutePath().toString(),
                        "date",
                        calibration.date().toString(),
                        "reference",
                        calibration.reference())));
        return new Opening(
                ProgramVersion.current(),
                Runtime.version().toString(),
                job.command().name(),
                started.toString(),
                "running",
                job.request().parameters(),
                job.seed(),
                job.settings().texts(),
                used.orElse(null),
                job.recorded(),
                job.replayed().map(stored -> stored.path().toString()).orElse(null),
                emulated,
                inputs);
    }
}
