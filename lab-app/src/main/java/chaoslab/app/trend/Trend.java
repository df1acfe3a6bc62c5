package chaoslab.app.trend;

import chaoslab.app.job.Command;
import chaoslab.app.job.Input;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.store.Json;
import chaoslab.app.store.StoredRun;
import chaoslab.core.error.InvalidInputException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

@Command(
        name = "trend",
        title = "Trend",
        summary = "Plot the figures of repeated runs against the date, and say whether the latest has drifted.",
        example = "runs",
        usesBench = false)
public record Trend(
        @Param(help = "Runs, or folders of runs; the default is the runs folder", positional = true)
        List<Path> dir) implements Task {
    private static final List<String> COLUMNS =
            List.of("job", "serial_number", "figure", "started", "value", "low", "high", "run");

    @Override
    public Input input() {
        return new Input.None();
    }

    @Override
    public TaskResult run(RunContext context) {
        List<Path> folders = dir.isEmpty() ? List.of(context.job().runs()) : dir;
        List<RunHistory> histories = RunHistory.among(
                folders.stream()
                        .flatMap(folder -> runsIn(folder, context))
                        .distinct()
                        .toList(),
                context::notice);
        if (histories.isEmpty())
            throw new InvalidInputException(
                    "None of these runs has finished with a figure that has an error.",
                    "Give runs of a plan, or of a command such as sync, ber or lyapunov.");
        if (histories.stream().anyMatch(history -> history.job().emulated())) context.markEmulated();
        return TrendReport.of(histories)
                .result(context.run()
                        .write(
                                "trend",
                                COLUMNS,
                                histories.stream().flatMap(Trend::rows).toList())
                        .toString());
    }

    /** Runs that began in one second are numbered, so the shorter name is the earlier. */
    private static Stream<StoredRun> runsIn(Path folder, RunContext context) {
        if (Files.isRegularFile(folder) || Files.exists(folder.resolve("run.json")))
            return Stream.of(StoredRun.open(folder));
        List<StoredRun> runs =
                StoredRun.in(folder, damaged -> context.notice("A run is left out: " + damaged.problem()));
        if (runs.isEmpty())
            throw new InvalidInputException(
                    "There are no runs in " + folder.toAbsolutePath() + ".",
                    "Give a run's folder, or a folder of runs.");
        return runs.stream()
                .sorted(Comparator.comparingInt(run -> run.path().toString().length()));
    }

    private static Stream<List<JsonNode>> rows(RunHistory history) {
        return history.figures().stream()
                .flatMap(figure -> figure.all().stream()
                        .map(reading -> Stream.<Object>of(
                                        history.job().inWords(),
                                        history.serial(),
                                        figure.name(),
                                        RunHistory.started(reading.run()).toString(),
                                        reading.figure().value(),
                                        reading.figure().low(),
                                        reading.figure().high(),
                                        reading.run().path().toString())
                                .map(Json::tree)
                                .toList()));
    }
}
