package chaoslab.app.job;

import chaoslab.app.config.BenchSettings;
import chaoslab.app.store.StoredRun;
import chaoslab.core.internal.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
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

        /** What the user should know of how these runs are used. */
        List<String> notices() {
            if (runs.isEmpty()) return List.of();
            String version = Text.quote(runs.get(0).programVersion());
            boolean other = !runs.get(0).programVersion().equals(RunContext.version());
            List<String> notices = new ArrayList<>();
            if (kind == Kind.REPLAYED)
                notices.add("Replayed from " + runs.get(0).path() + "; no instrument was used.");
            if (kind == Kind.REPLAYED && other)
                notices.add(
                        "It was recorded with chaoslab " + version
                                + ", and the drivers now send other commands, which are not compared. Its samples are analysed again, so a figure may differ within its error from the one in its run.json.");
            if (kind == Kind.RESUMED && other)
                notices.add("The run was begun with chaoslab " + version
                        + ". Its finished points are kept, but the others may not equal those of an unbroken run.");
            return notices;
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

    /** Such a recording holds only the captures that its own version took. */
    boolean replaysOtherVersion() {
        return replayed()
                .filter(stored -> !stored.programVersion().equals(RunContext.version()))
                .isPresent();
    }

    /** The job that this one stands for. */
    Job resolved() {
        Job other = task.resolve(this);
        return other.task.equals(task) ? other : other.resolved();
    }
}
