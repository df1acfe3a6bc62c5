package chaoslab.instruments.internal.bench;

import chaoslab.core.error.UnsupportedBenchException;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.List;
import java.util.Map;

/** Whoever sets passive boards and moves probes. */
public interface Operator {
    /** @param done notes that it has been carried out */
    record Step(String instruction, Runnable done) {}

    boolean attended();

    /** Returns once the operator has done all of these. */
    void ask(List<String> instructions);

    /** Hears, before anything is on, of steps that a job will need. It refuses them if nobody is there. */
    default void foresee(List<Step> steps) {
        if (steps.isEmpty() || attended()) return;
        throw new UnsupportedBenchException(
                "This job needs an operator, and there is no terminal to ask at: " + steps.get(0).instruction,
                "Run it from a terminal; or do that first and say so in the bench file, with scope.chN.signal and a passive board's ready = true.");
    }

    default void boardSet(Role place, Role role, Mixing mixing, Map<Parameter, Double> changed) {}

    default void probeMoved(int channel, Signal signal) {}
}
