package chaoslab.app.samples;

import chaoslab.app.job.Input;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;

/** A task that works on one board's samples, from a file or from the bench. */
public interface SampleTask extends Task {
    SampleOptions samples();

    @Override
    default Input input() {
        return samples().input();
    }

    @Override
    default void check(RunContext context) {
        samples().check(context);
    }

    @Override
    default double seconds(RunContext context) {
        return samples().seconds(context);
    }
}
