package chaoslab.app.internal.tools;

import chaoslab.app.internal.experiment.Experiments;
import chaoslab.app.internal.paper.Reproduce;
import chaoslab.app.internal.plan.RunPlan;
import chaoslab.app.internal.task.Declaration;
import chaoslab.core.internal.text.Words;
import java.util.List;
import java.util.stream.Stream;

/** Every task that leaves a run folder, and so can be repeated from one. */
public final class Jobs {
    public static final List<Declaration<?>> ALL = Stream.concat(
                    Experiments.ALL.stream(),
                    Stream.of(RunPlan.class, Reproduce.class).<Declaration<?>>map(Declaration::new))
            .toList();

    private Jobs() {}

    public static Declaration<?> named(String name) {
        return Words.choice(name, ALL, declaration -> declaration.described().name());
    }
}
