package chaoslab.app.experiments.dynamics;

import chaoslab.app.experiments.waveforms.StateSection;
import chaoslab.app.job.Command;
import chaoslab.app.job.Input;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.samples.LineSamples;
import chaoslab.app.samples.SampleOptions;
import chaoslab.app.samples.SampleTask;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.lyapunov.LyapunovMethod;
import chaoslab.core.signal.SampleSet;
import java.util.Map;
import java.util.Optional;

@Command(
        name = "lyapunov",
        rerun = Command.Rerun.REPEAT,
        result = Exponents.Result.class,
        title = "Lyapunov exponents",
        summary = "Estimate the Lyapunov exponents of a file or of the bench.",
        example = "capture.csv --method model")
public record LyapunovTask(
        SampleOptions samples,
        @Param(help = "The estimator", initial = "robust") LyapunovMethod method,
        EmbeddingOptions embedding,
        ExactSweep sweep)
        implements SampleTask {
    @Override
    public Input input() {
        return Input.of(samples.file(), samples.direct() || method == LyapunovMethod.EXACT);
    }

    @Override
    public Map<String, String> unusedOptions() {
        if (method == LyapunovMethod.MODEL) return Task.unusedIf(true, "to --method model", "delays", "lag");
        return Task.unusedIf(method == LyapunovMethod.EXACT, "to --method exact", "clocks", "board", "delays", "lag");
    }

    @Override
    public TaskResult run(RunContext context) {
        if (method == LyapunovMethod.EXACT) {
            if (context.input().isStored())
                throw new InvalidInputException(
                        "The exact method takes parameters, not a file.",
                        "Use --method model on a file, or give --beta or --set emulator.drive.P=VALUE.");
            return sweep.run(context);
        }
        if (!sweep.isEmpty())
            throw new InvalidInputException(
                    "Sweeps over beta, frequency and T/tau need --method exact.",
                    "Add that; or measure one setting with --set.");
        SampleSet states = method == LyapunovMethod.MODEL ? samples.statesOrLine(context) : samples.states(context);
        Optional<SampleSet> line =
                LineSamples.among(states, samples.board()).filter(found -> method == LyapunovMethod.MODEL);
        if (line.isPresent()) return Exponents.ofLine(context, line.get());
        return Exponents.of(context, states, method, embedding, Optional.empty())
                .after(StateSection.of(states));
    }

    @Override
    public void check(RunContext context) {
        if (method == LyapunovMethod.EXACT) return;
        if (method == LyapunovMethod.MODEL && samples.measuresLine(context))
            samples.source(context).check(samples.lineConditions(context));
        else samples.check(context);
    }

    @Override
    public double seconds(RunContext context) {
        return method == LyapunovMethod.EXACT ? 1 : samples.seconds(context);
    }
}
