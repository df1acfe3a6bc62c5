package chaoslab.app.commands;

import static java.util.stream.Collectors.toCollection;

import chaoslab.app.job.Command;
import chaoslab.app.job.Input;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.store.StoredRun;
import chaoslab.app.study.JointPlot;
import chaoslab.app.study.RunDifferences;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Command(
        name = "runs",
        title = "Runs compared",
        summary = "List the runs; or, given some, compare them and overlay their curves.",
        example = "runs/20260101-120000-sync runs/20260102-090000-sync",
        usesBench = false)
public record Runs(
        @Param(help = "Run folders to compare", positional = true)
        List<Path> dir) implements Task {
    private record Entry(
            String run,
            String command,
            String started,
            String status,
            boolean emulated,
            @Nullable String verdict) {
        static Entry of(StoredRun run) {
            return new Entry(
                    run.path().toString(),
                    run.command(),
                    run.record().path("started").asText(),
                    run.status(),
                    run.emulated(),
                    run.record().at("/result/verdict").textValue());
        }
    }

    private record Result(List<Entry> runs, Map<String, List<String>> differences) {}

    @Override
    public Input input() {
        return new Input.None();
    }

    @Override
    public TaskResult run(RunContext context) {
        boolean listing = dir.isEmpty()
                || (dir.size() == 1
                        && Files.isDirectory(dir.get(0))
                        && !Files.exists(dir.get(0).resolve("run.json")));
        Path folder = dir.isEmpty() ? context.job().runs() : dir.get(0);
        List<StoredRun> runs = listing
                ? StoredRun.in(folder)
                : dir.stream().map(StoredRun::open).toList();
        Result result =
                new Result(runs.stream().map(Entry::of).toList(), listing ? Map.of() : RunDifferences.all(runs));
        List<TaskResult.Line> lines = result.runs.stream()
                .map(entry -> new TaskResult.Line(
                        Path.of(entry.run).getFileName().toString(),
                        entry.status
                                + (entry.verdict == null ? "" : ", " + entry.verdict)
                                + (entry.emulated ? ", emulated" : "")))
                .collect(toCollection(ArrayList::new));
        if (listing)
            return new TaskResult(
                    result,
                    runs.isEmpty() ? List.of(new TaskResult.Line("Runs", "none in " + folder.toAbsolutePath())) : lines,
                    List.of());
        if (result.runs.stream().anyMatch(Entry::emulated)) context.markEmulated();
        result.differences.forEach(
                (name, values) -> lines.add(new TaskResult.Line(name, RunDifferences.inWords(values))));
        context.run();
        return new TaskResult(
                result,
                lines,
                JointPlot.section("Curves", Comparison.plots(runs)).stream().toList());
    }
}
