package chaoslab.app.internal.experiment.dynamics;

import chaoslab.app.internal.experiment.states.StateSection;
import chaoslab.app.internal.source.SampleOptions;
import chaoslab.app.internal.source.SampleSet;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Command;
import chaoslab.app.internal.task.TaskResult;
import chaoslab.app.internal.task.RunContext;
import chaoslab.app.internal.task.Param;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.error.InvalidInputException;
import java.util.Optional;

@Command(
        name = "lyapunov",
        result = Exponents.Result.class,
        title = "Lyapunov exponents",
        summary = "Estimate the Lyapunov exponents of a file or of the bench.",
        example = "capture.csv --method model")
public record LyapunovTask(
        SampleOptions input,
        @Param(help = "The estimator", initial = "robust") Exponents.Method method,
        EmbeddingOptions embedding,
        ExactSweep sweep)
        implements Task {
    @Override
    public TaskResult run(RunContext context) {
        if (method == Exponents.Method.EXACT) {
            if (input.file().isPresent())
                throw new InvalidInputException(
                        "The exact method takes parameters, not a file.",
                        "Use --method model on a file, or give --beta or --set emulator.drive.P=VALUE.");
            return sweep.run(context);
        }
        if (!sweep.isEmpty())
            throw new InvalidInputException(
                    "Sweeps over beta, frequency and T/tau need --method exact.",
                    "Add that; or measure one setting with --set.");
        SampleSet samples = input.states(context);
        return Exponents.of(context, samples, method, embedding, Optional.empty()).after(StateSection.of(samples));
    }

    @Override
    public void check(RunContext context) {
        if (method == Exponents.Method.EXACT) return;
        if (method == Exponents.Method.MODEL && input.file().isEmpty())
            new Sampling(context, input.direct()).check(States.conditions(context, input.board()));
        input.check(context);
    }

    @Override
    public double seconds(RunContext context) {
        return method == Exponents.Method.EXACT ? 1 : input.seconds(context);
    }
}
