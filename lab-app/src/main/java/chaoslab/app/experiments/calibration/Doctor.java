package chaoslab.app.experiments.calibration;

import static java.util.stream.Collectors.joining;

import chaoslab.app.job.Command;
import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Headline;
import chaoslab.calibration.internal.diagnostics.BenchDiagnosis;
import chaoslab.calibration.internal.diagnostics.BenchProblem;
import chaoslab.calibration.internal.diagnostics.Figure;
import java.util.ArrayList;
import java.util.List;

@Command(
        name = "doctor",
        title = "Bench check",
        summary = "Check the wiring, probes, levels and boards, and name the fix for what is wrong.",
        example = "--bench bench.toml")
public record Doctor() implements Task {
    private record Result(
            boolean healthy,
            List<BenchProblem> findings,
            List<String> passed,
            List<String> skipped,
            List<Figure> figures) {}

    @Override
    public TaskResult run(RunContext context) {
        BenchDiagnosis.Report report =
                BenchDiagnosis.of(context.bench(), context.measurement(), context.replaysOtherVersion());
        ExitStatus status = status(report);
        boolean healthy = status == ExitStatus.DONE;
        List<TaskResult.Line> lines = new ArrayList<>();
        report.figures()
                .forEach(figure -> lines.add(new TaskResult.Line(
                        figure.name(), figure.inWords() + (figure.passes() ? "" : "  OUT OF LIMITS"))));
        if (healthy) context.bench().confirmWiring();
        if (!report.passed().isEmpty()) lines.add(new TaskResult.Line("Passed", String.join(", ", report.passed())));
        report.skipped().forEach(reason -> lines.add(new TaskResult.Line("Not checked", reason)));
        report.problems()
                .forEach(benchProblem -> lines.addAll(List.of(
                        new TaskResult.Line("Problem", benchProblem.problem()),
                        new TaskResult.Line("Fix", benchProblem.fix()))));
        if (healthy) lines.add(new TaskResult.Line("Verdict", "nothing wrong was found"));
        return new TaskResult(
                        new Result(healthy, report.problems(), report.passed(), report.skipped(), report.figures()),
                        lines,
                        List.of(),
                        status)
                .judged(headline(report));
    }

    private static Headline headline(BenchDiagnosis.Report report) {
        return switch (status(report)) {
            case DONE -> Headline.pass("Nothing wrong was found.");
            case INCONCLUSIVE -> Headline.inconclusive("The clock could not be checked.");
            default ->
                Headline.fail(
                        report.problems().stream().map(BenchProblem::problem).collect(joining(" ")));
        };
    }

    @Override
    public double seconds(RunContext context) {
        return BenchDiagnosis.seconds(context.benchSource(), context.clockHz());
    }

    @Override
    public String shorter() {
        return "a higher clock.frequency";
    }

    private static ExitStatus status(BenchDiagnosis.Report report) {
        if (!report.problems().isEmpty()) return ExitStatus.LIMIT_FAILED;
        return report.passed().contains("clock") ? ExitStatus.DONE : ExitStatus.INCONCLUSIVE;
    }
}
