package chaoslab.app.internal.plan;

import static java.util.stream.Collectors.joining;

import chaoslab.app.internal.report.Section;
import chaoslab.app.internal.run.JournalKey;
import chaoslab.app.internal.run.Json;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.ExitStatus;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Param;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.error.LabException;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Words;
import chaoslab.instruments.internal.files.WholeFile;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

@Described(
        name = "run",
        title = "Test plan",
        summary = "Run a plan's steps in order, and judge their results against its limits.",
        example = "docs/examples/acceptance.toml --serial-number B-0042 --junit results.xml")
public record RunPlan(
        @Param(help = "The plan file", positional = true) Path plan,

        @Param(help = "Also write the verdicts as JUnit XML")
        Optional<Path> junit,

        @Param(help = "Only check the plan against the bench, and list the wiring changes and the likely duration")
        boolean dryRun,

        @Param(help = "Of the board under test, for the report")
        Optional<String> serialNumber,

        @Param(help = "Who runs it, for the report") Optional<String> operator,
        @Param(help = "Free text for the report") Optional<String> notes)
        implements Task {
    private static final String COPY = "plan.toml";

    private record Done(
            String name, JsonNode result, List<Findings.Line> summary, List<Section> sections, ExitStatus status) {}

    private record Rehearsal(String verdict, int steps, List<String> wiringChanges, double durationS) {}

    private record Result(
            String verdict,
            String title,
            Map<String, String> labels,
            List<Check> checks,
            List<Map<String, Object>> steps) {}

    @Override
    public Findings run(Lab lab) {
        Optional<Path> copy = lab.job().origin().runs().stream()
                .map(earlier -> earlier.path().resolve(COPY))
                .filter(Files::exists)
                .findFirst();
        Plan read = PlanFile.read(copy.orElse(plan), plan);
        junit.ifPresent(WholeFile::checkWritable);
        if (dryRun) return rehearse(lab, read);
        List<Done> done = new ArrayList<>();
        List<Check> checks = new ArrayList<>();
        try {
            WholeFile.write(lab.run().path().resolve(COPY), read.text());
            check(lab, read);
            lab.expect(() -> seconds(lab, read), "fewer bits, clocks or points in the plan's steps");
            for (Plan.Step step : read.steps()) {
                Done next = lab.checkpoints().step(JournalKey.PLAN_STEP, done.size() + 1, Done.class, () -> {
                    Findings found = lab.with(step.settings(), () -> step.task().run(lab));
                    return new Done(
                            step.name(), Json.tree(found.result()), found.summary(), found.sections(), found.status());
                });
                done.add(next);
                if (step.limits().isEmpty() || next.status != ExitStatus.DONE) checks.add(completion(next));
                step.limits().forEach(limit -> checks.addAll(limit.judge(step.name(), next.result)));
            }
        } catch (RuntimeException | Error fault) {
            junit.ifPresent(file -> WholeFile.write(
                    file,
                    JunitXml.of(
                            read.title(),
                            properties(lab),
                            checks,
                            Optional.of(
                                    fault instanceof LabException known ? known.problem() : "the run was stopped"))));
            throw fault;
        }
        lab.run().prefixTables("");
        checks.forEach(check -> lab.run().append("checks", check));
        junit.ifPresent(
                file -> WholeFile.write(file, JunitXml.of(read.title(), properties(lab), checks, Optional.empty())));
        return findings(read, done, checks);
    }

    private static void check(Lab lab, Plan plan) {
        for (Plan.Step step : plan.steps()) {
            try {
                lab.with(step.settings(), () -> {
                    step.task().check(lab);
                    return true;
                });
            } catch (BadInput bad) {
                throw bad.at(step.place());
            }
        }
    }

    private static double seconds(Lab lab, Plan plan) {
        return plan.steps().stream()
                .mapToDouble(step -> lab.with(step.settings(), () -> step.task().seconds(lab)))
                .sum();
    }

    private static Findings rehearse(Lab lab, Plan plan) {
        List<String> changes = lab.bench().rehearse(() -> check(lab, plan));
        double seconds = seconds(lab, plan);
        List<Findings.Line> lines = new ArrayList<>(List.of(new Findings.Line(
                "Plan",
                plan.title() + ": the bench can do all " + plan.steps().size() + " steps. Nothing was switched on.")));
        changes.forEach(change -> lines.add(new Findings.Line("By hand", change)));
        lines.add(new Findings.Line(
                "Duration",
                "roughly " + Text.duration(seconds)
                        + (changes.isEmpty()
                                ? ", with no wiring changes"
                                : ", and it needs an operator at a terminal")));
        return new Findings(new Rehearsal("not-run", plan.steps().size(), changes, seconds), lines, List.of());
    }

    private static Check completion(Done step) {
        Verdict verdict = Stream.of(Verdict.values())
                .filter(each -> each.status == step.status)
                .findFirst()
                .orElse(Verdict.FAIL);
        return Check.without(
                step.name,
                "it completes",
                verdict,
                step.summary.stream().map(Findings.Line::text).collect(joining("; ")));
    }

    private Findings findings(Plan read, List<Done> done, List<Check> checks) {
        List<Check> worstFirst =
                checks.stream().sorted(Comparator.comparing(Check::outcome)).toList();
        Verdict verdict = worstFirst.get(0).outcome();
        long passed =
                checks.stream().filter(check -> check.outcome() == Verdict.PASS).count();
        List<Findings.Line> lines = new ArrayList<>(List.of(new Findings.Line(
                "Verdict",
                verdict + ": " + passed + " of " + checks.size() + " checks of " + Text.quote(read.title())
                        + " pass")));
        worstFirst.stream()
                .filter(check -> check.outcome() != Verdict.PASS)
                .forEach(check -> lines.add(new Findings.Line(
                        check.outcome().toString(), check.step() + ": " + check.name() + "; " + check.detail())));
        labels().forEach((name, text) -> lines.add(new Findings.Line(
                name.substring(0, 1).toUpperCase(Locale.ROOT)
                        + name.substring(1).replace('_', ' '),
                text)));
        List<Section> sections = new ArrayList<>(List.of(new Section(
                "Checks",
                List.of("A check is inconclusive when the result's 95 % interval straddles its limit."),
                List.of(Section.Table.of(
                        worstFirst,
                        check -> List.of(check.outcome().toString(), check.step(), check.name(), check.detail()),
                        "Verdict",
                        "Step",
                        "Limit",
                        "Result")),
                List.of())));
        done.forEach(step ->
                step.sections.forEach(section -> sections.add(section.titled(step.name + ": " + section.title()))));
        return new Findings(
                new Result(
                        Words.label(verdict),
                        read.title(),
                        labels(),
                        checks,
                        done.stream()
                                .<Map<String, Object>>map(
                                        step -> new TreeMap<>(Map.of("name", step.name, "result", step.result)))
                                .toList()),
                lines,
                sections,
                verdict.status);
    }

    private Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>();
        serialNumber.ifPresent(text -> labels.put("serial_number", text));
        operator.ifPresent(text -> labels.put("operator", text));
        notes.ifPresent(text -> labels.put("notes", text));
        return labels;
    }

    private Map<String, String> properties(Lab lab) {
        Map<String, String> properties = labels();
        properties.put("emulated", Boolean.toString(lab.emulated()));
        return properties;
    }
}
