package chaoslab.api;

import chaoslab.app.commands.Catalogue;
import chaoslab.app.config.BenchFile;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.Job;
import chaoslab.app.job.JobResult;
import chaoslab.app.job.JobRunner;
import chaoslab.app.job.SilentInterface;
import chaoslab.app.job.TaskRequest;
import chaoslab.app.job.UserInterface;
import chaoslab.app.study.Studies;
import chaoslab.core.error.InvalidInputException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * A bench on which to run experiments. Immutable. Each run connects to the instruments, and switches their outputs off when it ends; interrupting the thread ends it early.
 *
 * <pre>{@code
 * Result sync = ChaosLab.emulated().run("sync", Map.of("noise", "50mV"));
 * double correlation = sync.number("/points/0/correlation");
 * }</pre>
 */
public final class ChaosLab {
    private static final UserInterface UNATTENDED = new SilentInterface();

    private final BenchSettings settings;
    private final OptionalLong seed;
    private final Path runs;

    private ChaosLab(BenchSettings settings, OptionalLong seed, Path runs) {
        this.settings = settings;
        this.seed = seed;
        this.runs = runs;
    }

    /** The built-in emulated bench, with seed 1, keeping its runs in {@code runs}. */
    public static ChaosLab emulated() {
        return new ChaosLab(BenchSettings.NONE, OptionalLong.empty(), Path.of("runs"));
    }

    /** The bench that a bench file describes. */
    public static ChaosLab open(Path benchFile) {
        return refusing(() -> new ChaosLab(BenchFile.read(benchFile), OptionalLong.empty(), Path.of("runs")));
    }

    /** With one bench setting changed, as {@code --set} does. */
    public ChaosLab with(String key, String value) {
        return refusing(() -> new ChaosLab(settings.with(key, value), seed, runs));
    }

    /** With another seed for the emulator. */
    public ChaosLab withSeed(long other) {
        return new ChaosLab(settings, OptionalLong.of(other), runs);
    }

    /** With another folder for the runs. */
    public ChaosLab withRuns(Path folder) {
        return new ChaosLab(settings, seed, folder);
    }

    /**
     * Runs an experiment or, with the command {@code run}, a plan. A failed limit is a result, not an exception.
     *
     * @param options as on the command line, without the dashes; a file that is given there by position is {@code file} or {@code plan}
     * @throws ChaosLabException for bad input, an instrument's fault or an interruption
     */
    public Result run(String command, Map<String, String> options) {
        TaskRequest request = refusing(() -> {
            CommandDeclaration<?> declaration = Catalogue.repeatable(command);
            Map<String, List<String>> given = new HashMap<>();
            options.forEach((name, text) -> given.put(
                    Studies.OPTIONS.contains(name) && Studies.canRepeat(declaration)
                            ? name
                            : declaration.field(name).name(),
                    List.of(text)));
            return Studies.request(declaration, given);
        });
        JobResult outcome = JobRunner.run(new Job(request, settings, seed, runs), UNATTENDED);
        if (outcome.status() == ExitStatus.INTERRUPTED) Thread.currentThread().interrupt();
        if (outcome.failure().isPresent())
            throw new ChaosLabException(
                    outcome.failure().get(), outcome.status().code());
        return new Result(outcome);
    }

    /** @throws ChaosLabException for a value out of range, an instrument's fault or an interruption */
    public BerResult run(BerSweep sweep) {
        return BerResult.of(run("ber", sweep.options().texts()));
    }

    /** @throws ChaosLabException for a value out of range, an instrument's fault or an interruption */
    public SyncResult run(SyncSweep sweep) {
        return SyncResult.of(run("sync", sweep.options().texts()));
    }

    private static <T> T refusing(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException bad) {
            throw new ChaosLabException(bad.problem() + "\n" + bad.remedy(), ExitStatus.BAD_INPUT.code());
        }
    }
}
