package chaoslab.app.gui;

import chaoslab.app.job.Command;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.core.error.InvalidInputException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

@Command(name = "gui", summary = "Open the desktop app.", example = "--bench bench.toml")
public record Gui() implements Task {
    @Override
    public TaskResult run(RunContext context) {
        if (System.getProperty("os.name").equals("Linux")
                && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty())
            throw new InvalidInputException(
                    "There is no display to open a window on; set DISPLAY, or use the other commands.", "");
        try {
            Launch.untilClosed(context.job());
        } catch (UnsupportedOperationException | LinkageError cannot) {
            throw new InvalidInputException(
                    "The window cannot be opened; check DISPLAY, and that GTK 3 is installed.", "", cannot);
        }
        return new TaskResult(Map.of(), List.of(), List.of());
    }
}
