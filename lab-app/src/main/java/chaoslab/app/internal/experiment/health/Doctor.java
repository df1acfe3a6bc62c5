package chaoslab.app.internal.experiment.health;

import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.ExitStatus;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Task;
import chaoslab.calibration.internal.health.Ailment;
import chaoslab.calibration.internal.health.Figure;
import java.util.ArrayList;
import java.util.List;

@Described(
        name = "doctor",
        title = "Bench check",
        summary = "Check the wiring, probes, levels and boards, and name the fix for what is wrong.",
        example = "--bench bench.toml")
public record Doctor() implements Task {
    private record Result(
            boolean healthy, List<Ailment> findings, List<String> passed, List<String> skipped, List<Figure> figures) {}

    @Override
    public Findings run(Lab lab) {
        Checkup checkup = new Checkup(lab);
        checkup.run();
        ExitStatus status = !checkup.ailments.isEmpty()
                ? ExitStatus.LIMIT_FAILED
                : checkup.passed.contains("clock") ? ExitStatus.DONE : ExitStatus.INCONCLUSIVE;
        boolean healthy = status == ExitStatus.DONE;
        List<Findings.Line> lines = new ArrayList<>();
        checkup.figures.forEach(figure -> lines.add(
                new Findings.Line(figure.name(), figure.inWords() + (figure.passes() ? "" : "  OUT OF LIMITS"))));
        if (healthy) lab.bench().confirmWiring();
        if (!checkup.passed.isEmpty()) lines.add(new Findings.Line("Passed", String.join(", ", checkup.passed)));
        checkup.skipped.forEach(reason -> lines.add(new Findings.Line("Not checked", reason)));
        checkup.ailments.forEach(ailment -> lines.addAll(
                List.of(new Findings.Line("Problem", ailment.problem()), new Findings.Line("Fix", ailment.fix()))));
        if (healthy) lines.add(new Findings.Line("Verdict", "nothing wrong was found"));
        return new Findings(
                new Result(healthy, checkup.ailments, checkup.passed, checkup.skipped, checkup.figures),
                lines,
                List.of(),
                status);
    }

    @Override
    public double seconds(Lab lab) {
        return Checkup.seconds(lab);
    }

    @Override
    public String shorter() {
        return "a higher clock.frequency";
    }
}
