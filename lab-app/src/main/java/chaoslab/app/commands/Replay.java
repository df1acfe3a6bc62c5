package chaoslab.app.commands;

import chaoslab.app.job.Command;
import chaoslab.app.job.DerivedTask;
import chaoslab.app.job.Job;
import chaoslab.app.job.Param;
import chaoslab.app.store.StoredRun;
import chaoslab.core.error.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

@Command(
        name = "replay",
        summary = "Repeat a run taken with --record, with its transcript in place of the instruments.",
        example = "runs/20260101-120000-capture",
        usesBench = false)
public record Replay(
        @Param(help = "The run's folder", positional = true) Path dir) implements DerivedTask {
    @Override
    public Job resolve(Job job) {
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

        return job.continuing(
                Job.Origin.Kind.REPLAYED,
                List.of(stored),
                Catalogue.repeatable(stored.command()).request(parameters),
                stored.settingsToRepeat());
    }
}
