package chaoslab.app.gui;

import chaoslab.app.job.Command;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.core.error.InvalidInputException;
import chaoslab.instruments.internal.io.OperatingSystem;
import java.util.List;
import java.util.Map;
import java.util.Objects;

@Command(name = "gui", summary = "Open the desktop app.", example = "--bench bench.toml")
public record Gui() implements Task {
    @Override
    public TaskResult run(RunContext context) {
        if (OperatingSystem.current() == OperatingSystem.LINUX
                && Objects.requireNonNullElse(System.getenv("DISPLAY"), "").isEmpty())
            throw new InvalidInputException(
                    "There is no display to open a window on; set DISPLAY, or use the other commands.", "");
        String library = System.mapLibraryName("glass");
        if (Gui.class.getClassLoader().getResource(library) == null
                && ModuleLayer.boot().findModule("javafx.graphics").isEmpty())
            throw new InvalidInputException(
                    "This archive's window was built for another platform; the other commands work.",
                    "Build one for this platform, as docs/install.md shows.");
        try {
            Launch.untilClosed(context.job());
        } catch (Launch.NoToolkit | LinkageError cannot) {
            throw new InvalidInputException(
                    OperatingSystem.current() == OperatingSystem.LINUX
                            ? "The window cannot be opened; check DISPLAY, and that GTK 3 is installed."
                            : "The window cannot be opened; check that the archive was built for this processor.",
                    "",
                    cannot);
        }
        return new TaskResult(Map.of(), List.of(), List.of());
    }
}
