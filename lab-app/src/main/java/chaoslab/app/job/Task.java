package chaoslab.app.job;

/** Something that chaoslab can be asked to do: a record annotated with {@link Command}, of {@link Param}s. */
public interface Task {
    TaskResult run(RunContext context);

    /** The job to run in place of the given one. */
    default Job resolve(Job job) {
        return job;
    }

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
