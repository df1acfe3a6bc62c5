package chaoslab.app.internal.experiment.health;

import chaoslab.app.internal.task.Command;
import chaoslab.app.internal.task.ExitStatus;
import chaoslab.app.internal.task.TaskResult;
import chaoslab.app.internal.task.RunContext;
import chaoslab.app.internal.task.Task;
import chaoslab.calibration.internal.health.BenchProblem;
import chaoslab.calibration.internal.health.Figure;
import java.util.ArrayList;
import java.util.List;

@Command(
        name = "doctor",
        title = "Bench check",
        summary = "Check the wiring, probes, levels and boards, and name the fix for what is wrong.",
        example = "--bench bench.toml")
public record Doctor() implements Task {
    private record Result(
            boolean healthy, List<BenchProblem> findings, List<String> passed, List<String> skipped, List<Figure> figures) {}

    @Override
    public TaskResult run(RunContext context) {
        SelfTest selfTest = new SelfTest(context);
        selfTest.run();
        ExitStatus status = !selfTest.problems.isEmpty()
                ? ExitStatus.LIMIT_FAILED
                : selfTest.passed.contains("clock") ? ExitStatus.DONE : ExitStatus.INCONCLUSIVE;
        boolean healthy = status == ExitStatus.DONE;
        List<TaskResult.Line> lines = new ArrayList<>();
        selfTest.figures.forEach(figure -> lines.add(
                new TaskResult.Line(figure.name(), figure.inWords() + (figure.passes() ? "" : "  OUT OF LIMITS"))));
        if (healthy) context.bench().confirmWiring();
        if (!selfTest.passed.isEmpty()) lines.add(new TaskResult.Line("Passed", String.join(", ", selfTest.passed)));
        selfTest.skipped.forEach(reason -> lines.add(new TaskResult.Line("Not checked", reason)));
        selfTest.problems.forEach(benchProblem -> lines.addAll(
                List.of(new TaskResult.Line("Problem", benchProblem.problem()), new TaskResult.Line("Fix", benchProblem.fix()))));
        if (healthy) lines.add(new TaskResult.Line("Verdict", "nothing wrong was found"));
        return new TaskResult(
                new Result(healthy, selfTest.problems, selfTest.passed, selfTest.skipped, selfTest.figures),
                lines,
                List.of(),
                status);
    }

    @Override
    public double seconds(RunContext context) {
        return SelfTest.seconds(context);
    }

    @Override
    public String shorter() {
        return "a higher clock.frequency";
    }
}
