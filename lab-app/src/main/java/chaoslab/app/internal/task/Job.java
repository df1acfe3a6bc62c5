package chaoslab.app.internal.task;

import chaoslab.app.internal.run.StoredRun;
import chaoslab.app.internal.settings.BenchSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A task with all else that decides its outcome.
 *
 * @param recorded whether the transcript keeps every byte
 */
public record Job(Task task, BenchSettings settings, long seed, Path runs, boolean recorded, Origin origin) {
    /** The earlier runs that a job builds on. */
    public record Origin(Kind kind, List<StoredRun> runs) {
        public static final Origin NEW = new Origin(Kind.NEW, List.of());

        public enum Kind {
            NEW,
            REPLAYED,
            RESUMED,
            MERGED
        }

        Optional<StoredRun> as(Kind wanted) {
            return kind == wanted ? Optional.of(runs.get(0)) : Optional.empty();
        }
    }

    public Job(Task task, BenchSettings settings, long seed, Path runs) {
        this(task, settings, seed, runs, false, Origin.NEW);
    }

    public Command command() {
        return new CommandDeclaration<>(task.getClass()).command();
    }

    public Optional<StoredRun> replayed() {
        return origin.as(Origin.Kind.REPLAYED);
    }
}
