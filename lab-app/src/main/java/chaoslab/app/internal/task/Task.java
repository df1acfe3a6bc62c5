package chaoslab.app.internal.task;

/** Something that chaoslab can be asked to do: a record annotated with {@link Command}, of {@link Param}s. */
public interface Task {
    TaskResult run(RunContext context);

    /** Refuses what cannot be done, without switching anything on. A task may also leave that to {@link #run}. */
    default void check(RunContext context) {}

    /** A rough guess of how long it takes. */
    default double seconds(RunContext context) {
        return 2;
    }

    /** What would make it take less. */
    default String shorter() {
        return "fewer --clocks";
    }
}
