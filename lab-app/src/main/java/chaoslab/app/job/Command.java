package chaoslab.app.job;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names a task and tells a user what it is for. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Command {
    String name();

    /** A heading for its report. */
    String title() default "";

    String summary();

    /** Arguments to follow the name. */
    String example();

    /** The record that its result is, so that a plan's limits can be checked before it runs. */
    Class<?> result() default Object.class;

    /** Whether it takes a bench file and settings. */
    boolean usesBench() default true;

    Rerun rerun() default Rerun.NEVER;

    /** What can be done again from the run folder that it leaves. */
    enum Rerun {
        NEVER,
        /** It can be replayed, or repeated from the start. */
        REPEAT,
        /** It also journals its points, so that it can be resumed. */
        RESUME
    }
}
