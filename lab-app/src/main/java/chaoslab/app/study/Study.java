package chaoslab.app.study;

import chaoslab.app.job.Input;
import chaoslab.app.job.Task;
import java.util.List;

/** A task that runs another command several times. */
public interface Study extends Task {
    /** Its points, or for a search the ends of its range. */
    List<Step> steps();

    @Override
    default Input input() {
        return steps().get(0).request().input();
    }

    @Override
    default String shorter() {
        return "fewer points, or less for each";
    }
}
