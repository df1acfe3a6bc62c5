package chaoslab.instruments.internal.bench;

import java.util.ArrayList;
import java.util.List;

/** An operator who takes every step as done as soon as it is foreseen, and lists them. A bench with this one can only be checked. */
public final class DryRun implements Operator {
    private final List<String> instructions = new ArrayList<>();

    public List<String> instructions() {
        return List.copyOf(instructions);
    }

    @Override
    public boolean attended() {
        return true;
    }

    @Override
    public void ask(List<String> steps) {
        throw new IllegalStateException("A dry run captures nothing");
    }

    @Override
    public void foresee(List<Step> steps) {
        for (Step step : steps) {
            instructions.add(step.instruction());
            step.done().run();
        }
    }
}
