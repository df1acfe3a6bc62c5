package chaoslab.app.internal.tools;

import chaoslab.app.internal.run.StoredRun;
import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.app.internal.task.Command;
import chaoslab.app.internal.task.TaskResult;
import chaoslab.app.internal.task.Job;
import chaoslab.app.internal.task.RunContext;
import chaoslab.app.internal.task.Param;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.error.InvalidInputException;
import chaoslab.core.internal.text.Text;
import java.nio.file.Path;
import java.util.List;

@Command(
        name = "resume",
        summary = "Finish a plan or a sweep that was cut off. Points already measured are kept.",
        example = "runs/20260101-120000-sync")
public record Resume(
        @Param(help = "The run's folder", positional = true) Path dir) implements Task {
    private static final List<String> RESUMABLE = List.of("run", "sync", "ber", "characterize", "reproduce");

    public static boolean finishes(StoredRun run) {
        return RESUMABLE.contains(run.command())
                && run.record().path("replay_of").isNull();
    }

    @Override
    public TaskResult run(RunContext context) {
        StoredRun stored = StoredRun.open(dir);
        if (!finishes(stored))
            throw new InvalidInputException(
                    dir + " is a run of " + stored.command() + " that has no points to keep.",
                    "Give the command again.");
        // Instruments may have moved, but nothing that shapes the results may change.
        BenchSettings settings = stored.settingsToRepeat()
                .with(context.settings().without(key -> !key.endsWith(".address")).texts());
        context.settings()
                .without(key -> key.endsWith(".address") || key.equals(BenchKeys.VERSION.name()))
                .texts()
                .forEach((key, text) -> {
                    if (!text.equals(stored.settings().texts().get(key)))
                        throw new InvalidInputException(
                                "The run was begun with another " + key + ".",
                                "Resume it with no other change than addresses.");
                });
        if (!stored.programVersion().equals(RunContext.version()))
            context.notice("The run was begun with chaoslab " + Text.quote(stored.programVersion())
                    + ". Its finished points are kept, but the others may not equal those of an unbroken run.");
        return context.become(new Job(
                RepeatableCommands.named(stored.command()).create(stored.parameters()),
                settings,
                stored.seed(),
                context.job().runs(),
                false,
                new Job.Origin(Job.Origin.Kind.RESUMED, List.of(stored))));
    }
}
