package chaoslab.app.internal.task;

import chaoslab.app.internal.run.StoredRun;
import chaoslab.app.internal.settings.BenchSettings;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A task with all else that decides its outcome.
 *
 * @param recorded whether the transcript keeps every byte
 * @param replayed the run whose transcript stands in for the instruments
 */
public record Job(
        Task task, BenchSettings settings, long seed, Path runs, boolean recorded, Optional<StoredRun> replayed) {
    Described described() {
        return new Declaration<>(task.getClass()).described();
    }
}
