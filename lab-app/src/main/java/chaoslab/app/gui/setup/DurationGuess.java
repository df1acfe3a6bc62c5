package chaoslab.app.gui.setup;

import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.job.Command;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskRequest;
import chaoslab.app.job.TaskResult;
import java.util.List;
import java.util.Map;

/** How long a task would take. It asks the emulated bench, since connecting to instruments would switch them. */
@Command(name = "duration", summary = "", example = "")
public final class DurationGuess implements Task {
    private final TaskRequest request;

    public DurationGuess(TaskRequest request) {
        this.request = request;
    }

    public static BenchSettings emulating(BenchSettings settings) {
        return settings.without(name -> name.endsWith(".address") || name.equals(BenchKeys.CALIBRATION.name()));
    }

    @Override
    public TaskResult run(RunContext context) {
        return new TaskResult(
                Map.of("seconds", context.serving(request, task -> task.seconds(context))), List.of(), List.of());
    }
}
