package chaoslab.app.job;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Something that chaoslab can be asked to do: a record annotated with {@link Command}, of {@link Param}s. */
public interface Task {
    TaskResult run(RunContext context);

    /** {@link TaskRequest} asks once, and {@link RunContext#input} has the answer. */
    default Input input() {
        return new Input.OnBench();
    }

    /** The options that its other options make meaningless, each with words to follow "does not apply". */
    default Map<String, String> unusedOptions() {
        return Map.of();
    }

    /** For {@link #unusedOptions}: these options, if {@code unused} is true. */
    static Map<String, String> unusedIf(boolean unused, String where, String... options) {
        return unused ? Stream.of(options).collect(Collectors.toMap(option -> option, option -> where)) : Map.of();
    }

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
