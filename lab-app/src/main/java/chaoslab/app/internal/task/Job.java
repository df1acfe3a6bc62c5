package chaoslab.app.internal.task;

import chaoslab.app.internal.settings.BenchSettings;
import java.nio.file.Path;

/** A task with all else that decides its outcome. */
public record Job(Task task, BenchSettings settings, long seed, Path runs) {
    Described described() {
        return new Declaration<>(task.getClass()).described();
    }
}
