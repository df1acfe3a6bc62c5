package chaoslab.app.internal.task;

/** Something that chaoslab can be asked to do: a record annotated with {@link Described}, of {@link Param}s. */
public interface Task {
    Findings run(Lab lab);
}
