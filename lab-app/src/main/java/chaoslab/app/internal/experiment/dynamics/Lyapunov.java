package chaoslab.app.internal.experiment.dynamics;

import chaoslab.app.internal.experiment.states.StateSection;
import chaoslab.app.internal.source.Input;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Param;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.error.BadInput;
import java.util.Optional;

@Described(
        name = "lyapunov",
        result = Exponents.Result.class,
        title = "Lyapunov exponents",
        summary = "Estimate the Lyapunov exponents of a file or of the bench.",
        example = "capture.csv --method model")
public record Lyapunov(
        Input input,
        @Param(help = "The estimator", initial = "robust") Exponents.Method method,
        EmbeddingOptions embedding,
        ExactSweep sweep)
        implements Task {
    @Override
    public Findings run(Lab lab) {
        if (method == Exponents.Method.EXACT) {
            if (input.file().isPresent())
                throw new BadInput(
                        "The exact method takes parameters, not a file.",
                        "Use --method model on a file, or give --beta or --set emulator.drive.P=VALUE.");
            return sweep.run(lab);
        }
        if (!sweep.isEmpty())
            throw new BadInput(
                    "Sweeps over beta, frequency and T/tau need --method exact.",
                    "Add that; or measure one setting with --set.");
        Samples samples = input.states(lab);
        return Exponents.of(lab, samples, method, embedding, Optional.empty()).after(StateSection.of(samples));
    }

    @Override
    public void check(Lab lab) {
        if (method == Exponents.Method.EXACT) return;
        if (method == Exponents.Method.MODEL && input.file().isEmpty())
            new Sampling(lab, input.direct()).check(States.conditions(lab, input.board()));
        input.check(lab);
    }

    @Override
    public double seconds(Lab lab) {
        return method == Exponents.Method.EXACT ? 1 : input.seconds(lab);
    }
}
