package chaoslab.app.internal.tools;

import chaoslab.app.internal.run.StoredRun;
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
import java.util.Map;

@Command(
        name = "replay",
        summary = "Repeat a run taken with --record, with its transcript in place of the instruments.",
        example = "runs/20260101-120000-capture",
        usesBench = false)
public record Replay(
        @Param(help = "The run's folder", positional = true) Path dir) implements Task {
    @Override
    public TaskResult run(RunContext context) {
        StoredRun stored = StoredRun.open(dir);
        if (!stored.record().path("recorded").asBoolean())
            throw new InvalidInputException(
                    "The transcript of " + dir + " leaves out the waveforms.", "Take the run again with --record.");
        Map<String, List<String>> parameters = stored.parameters();
        // A run from elsewhere must not choose where files are written.
        parameters.computeIfPresent(
                "out",
                (name, files) -> files.stream()
                        .map(file -> stored.path()
                                .resolve("replayed-" + file.replaceAll(".*[/\\\\]", ""))
                                .toString())
                        .toList());
        parameters.remove("junit");
        context.notice("Replayed from " + stored.path() + "; no instrument was used.");
        if (!stored.programVersion().equals(RunContext.version()))
            context.notice(
                    "It was recorded with chaoslab " + Text.quote(stored.programVersion())
                            + ", and the drivers now send other commands. Its samples are analysed again, but the commands are not compared.");
        return context.become(new Job(
                RepeatableCommands.named(stored.command()).create(parameters),
                stored.settingsToRepeat(),
                stored.seed(),
                context.job().runs(),
                false,
                new Job.Origin(Job.Origin.Kind.REPLAYED, List.of(stored))));
    }
}
