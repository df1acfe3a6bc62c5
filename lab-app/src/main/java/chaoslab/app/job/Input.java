package chaoslab.app.job;

import chaoslab.app.store.StoredRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Where a task's samples come from. */
public sealed interface Input {
    /** The same choices, for annotations. */
    enum Kind {
        BENCH("on the bench"),
        DIRECT("to boards that are stepped with no instruments"),
        FILES("to a file"),
        RUN("to a run folder"),
        NONE("to a job that measures nothing");

        private final String inWords;

        Kind(String inWords) {
            this.inWords = inWords;
        }

        /** It follows "does not apply". */
        public String inWords() {
            return inWords;
        }
    }

    record OnBench() implements Input {}

    /** The emulated boards, stepped with no instruments. */
    record Direct() implements Input {}

    record FromFiles(List<Path> files) implements Input {}

    record FromRun(StoredRun run) implements Input {}

    record None() implements Input {}

    static Input measured(boolean direct) {
        return direct ? new Direct() : new OnBench();
    }

    /** The files, or the one run folder; with neither, a measurement. */
    static Input of(List<Path> paths, boolean direct) {
        if (paths.isEmpty()) return measured(direct);
        boolean folder = paths.size() == 1 && Files.isDirectory(paths.get(0));
        return folder ? new FromRun(StoredRun.open(paths.get(0))) : new FromFiles(paths);
    }

    static Input of(Optional<Path> path, boolean direct) {
        return of(path.stream().toList(), direct);
    }

    static Input of(Path path) {
        return of(List.of(path), false);
    }

    default Kind kind() {
        if (this instanceof OnBench) return Kind.BENCH;
        if (this instanceof Direct) return Kind.DIRECT;
        if (this instanceof FromFiles) return Kind.FILES;
        return this instanceof FromRun ? Kind.RUN : Kind.NONE;
    }

    /** Whether the samples were taken earlier. */
    default boolean isStored() {
        return this instanceof FromFiles || this instanceof FromRun;
    }
}
