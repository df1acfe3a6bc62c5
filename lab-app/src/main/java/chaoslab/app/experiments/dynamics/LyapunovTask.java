package chaoslab.app.experiments.dynamics;

import chaoslab.app.experiments.waveforms.StateSection;
import chaoslab.app.job.Command;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.samples.SampleOptions;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.lyapunov.LyapunovMethod;
import chaoslab.core.signal.SampleSet;
import chaoslab.instruments.internal.bench.OperatingPoint;
import java.util.Optional;

@Command(
        name = "lyapunov",
        result = Exponents.Result.class,
        title = "Lyapunov exponents",
        summary = "Estimate the Lyapunov exponents of a file or of the bench.",
        example = "capture.csv --method model")
public record LyapunovTask(
        SampleOptions input,
        @Param(help = "The estimator", initial = "robust") LyapunovMethod method,
        EmbeddingOptions embedding,
        ExactSweep sweep)
        implements Task {
    @Override
    public TaskResult run(RunContext context) {
        if (method == LyapunovMethod.EXACT) {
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
        return Exponents.of(context, samples, method, embedding, Optional.empty())
                .after(StateSection.of(samples));
    }

    @Override
    public void check(RunContext context) {
        if (method == LyapunovMethod.EXACT) return;
        if (method == LyapunovMethod.MODEL && input.file().isEmpty())
            input.source(context).check(OperatingPoint.states(context.clockHz(), input.board()));
        input.check(context);
    }

    @Override
    public double seconds(RunContext context) {
        return method == LyapunovMethod.EXACT ? 1 : input.seconds(context);
    }
}
