package chaoslab.app.internal.gui;

import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.error.BadInput;
import java.util.List;
import java.util.Map;
import java.util.Objects;

@Described(name = "gui", summary = "Open the desktop app.", example = "--bench bench.toml")
public record Gui() implements Task {
    @Override
    public Findings run(Lab lab) {
        if (System.getProperty("os.name").equals("Linux")
                && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty())
            throw new BadInput("There is no display to open a window on; set DISPLAY, or use the other commands.", "");
        try {
            Launch.untilClosed(lab.job());
        } catch (UnsupportedOperationException | LinkageError cannot) {
            throw new BadInput("The window cannot be opened; check DISPLAY, and that GTK 3 is installed.", "", cannot);
        }
        return new Findings(Map.of(), List.of(), List.of());
    }
}
