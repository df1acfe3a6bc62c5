package chaoslab.app.plan;

import static java.util.stream.Collectors.joining;

import chaoslab.app.job.Command;
import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.Param;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Headline;
import chaoslab.app.report.Section;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.store.JournalKey;
import chaoslab.app.store.Json;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.error.LabException;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.bench.DryRun;
import chaoslab.instruments.internal.io.AtomicFile;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

@Command(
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

    private static final int MOST_LIMIT_PLOTS = 12;

    /** @param seconds zero in a journal that holds no times */
    private record StepResult(
            String name,
            JsonNode result,
            List<TaskResult.Line> summary,
            List<Section> sections,
            ExitStatus status,
            double seconds) {}

    private record DryRunResult(String verdict, int steps, List<String> wiringChanges, double durationS) {}

    private record Result(
            String verdict,
            String title,
            Map<String, String> labels,
            List<Check> checks,
            List<Map<String, Object>> steps) {}

    @Override
    public TaskResult run(RunContext context) {
        Optional<Path> copy = context.job().origin().runs().stream()
                .map(earlier -> earlier.path().resolve(COPY))
                .filter(Files::exists)
                .findFirst();
        Plan read = PlanFile.read(copy.orElse(plan), plan);
        junit.ifPresent(AtomicFile::checkWritable);
        if (dryRun) return dryRun(context, read);
        List<StepResult> done = new ArrayList<>();
        List<JunitXml.Case> cases = new ArrayList<>();
        Instant started = Instant.now();
        long lastStepEnded = System.nanoTime();
        try {
            AtomicFile.write(context.run().path().resolve(COPY), read.text());
            check(context, read);
            context.expect(() -> seconds(context, read), "fewer bits, clocks or points in the plan's steps");
            for (Plan.Step step : read.steps()) {
                StepResult next = context.checkpoints()
                        .step(JournalKey.PLAN_STEP, done.size() + 1, StepResult.class, () -> {
                            long begun = System.nanoTime();
                            TaskResult found = context.with(
                                    step.settings(), () -> step.task().run(context));
                            return new StepResult(
                                    step.name(),
                                    Json.tree(found.result()),
                                    found.summary(),
                                    found.sections(),
                                    found.status(),
                                    secondsSince(begun));
                        });
                done.add(next);
                lastStepEnded = System.nanoTime();
                List<Check> judged = checks(step, next);
                judged.forEach(check -> cases.add(new JunitXml.Case(check, next.seconds / judged.size())));
            }
        } catch (RuntimeException | Error fault) {
            String reason = fault instanceof LabException known ? known.problem() : "the run was stopped";
            cases.add(new JunitXml.Case(
                    Check.without(read.title(), "the plan runs to its end", Verdict.INCONCLUSIVE, reason),
                    secondsSince(lastStepEnded)));
            junit.ifPresent(
                    file -> AtomicFile.write(file, JunitXml.of(read.title(), started, properties(context), cases)));
            throw fault;
        }
        List<Check> checks = cases.stream().map(JunitXml.Case::check).toList();
        context.run().prefixTables("");
        checks.forEach(check -> context.run().append("checks", check));
        junit.ifPresent(file -> AtomicFile.write(file, JunitXml.of(read.title(), started, properties(context), cases)));
        return findings(read, done, checks);
    }

    private static double secondsSince(long nanos) {
        return (double) (System.nanoTime() - nanos) / 1e9;
    }

    private static List<Check> checks(Plan.Step step, StepResult found) {
        List<Check> checks = new ArrayList<>();
        if (step.limits().isEmpty() || found.status != ExitStatus.DONE) checks.add(completion(found));
        step.limits().forEach(limit -> checks.addAll(limit.judge(step.name(), found.result)));
        return checks;
    }

    private static void check(RunContext context, Plan plan) {
        for (Plan.Step step : plan.steps()) {
            try {
                context.with(step.settings(), () -> {
                    step.task().check(context);
                    return true;
                });
            } catch (InvalidInputException bad) {
                throw bad.at(step.place());
            }
        }
    }

    private static double seconds(RunContext context, Plan plan) {
        return plan.steps().stream()
                .mapToDouble(
                        step -> context.with(step.settings(), () -> step.task().seconds(context)))
                .sum();
    }

    private static TaskResult dryRun(RunContext context, Plan plan) {
        DryRun operator = new DryRun();
        context.connect(operator);
        check(context, plan);
        List<String> changes = operator.instructions();
        double seconds = seconds(context, plan);
        List<TaskResult.Line> lines = new ArrayList<>(List.of(new TaskResult.Line(
                "Plan",
                plan.title() + ": the bench can do all " + plan.steps().size() + " steps. Nothing was switched on.")));
        changes.forEach(change -> lines.add(new TaskResult.Line("By hand", change)));
        lines.add(new TaskResult.Line(
                "Duration",
                "roughly " + Text.duration(seconds)
                        + (changes.isEmpty()
                                ? ", with no wiring changes"
                                : ", and it needs an operator at a terminal")));
        return new TaskResult(new DryRunResult("not-run", plan.steps().size(), changes, seconds), lines, List.of());
    }

    private static Check completion(StepResult step) {
        Verdict verdict = Stream.of(Verdict.values())
                .filter(each -> each.status() == step.status)
                .findFirst()
                .orElse(Verdict.FAIL);
        return Check.without(
                step.name,
                "it completes",
                verdict,
                step.summary.stream().map(TaskResult.Line::text).collect(joining("; ")));
    }

    private TaskResult findings(Plan read, List<StepResult> done, List<Check> checks) {
        List<Check> worstFirst =
                checks.stream().sorted(Comparator.comparing(Check::outcome)).toList();
        Verdict verdict = worstFirst.get(0).outcome();
        long passed =
                checks.stream().filter(check -> check.outcome() == Verdict.PASS).count();
        String tally = passed + " of " + checks.size() + " checks of " + Text.quote(read.title()) + " pass";
        List<TaskResult.Line> lines = new ArrayList<>(List.of(new TaskResult.Line("Verdict", verdict + ": " + tally)));
        worstFirst.stream()
                .filter(check -> check.outcome() != Verdict.PASS)
                .forEach(check -> lines.add(new TaskResult.Line(check.outcome().toString(), check.inWords())));
        labels().forEach((name, text) -> lines.add(new TaskResult.Line(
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
                limitPlots(read, done))));
        for (int i = 0; i < done.size(); i++) {
            StepResult step = done.get(i);
            for (Section section : step.sections)
                sections.add(LimitPlots.drawnOn(section, read.steps().get(i).limits())
                        .titled(step.name + ": " + section.title()));
        }
        String opening = tally + "."
                + (verdict == Verdict.PASS
                        ? ""
                        : " The worst is " + worstFirst.get(0).step() + ": "
                                + worstFirst.get(0).name() + ".");
        return new TaskResult(
                        new Result(
                                NameParser.label(verdict),
                                read.title(),
                                labels(),
                                checks,
                                done.stream()
                                        .<Map<String, Object>>map(
                                                step -> new TreeMap<>(Map.of("name", step.name, "result", step.result)))
                                        .toList()),
                        lines,
                        sections,
                        verdict.status())
                .judged(
                        switch (verdict) {
                            case PASS -> Headline.pass(opening);
                            case FAIL -> Headline.fail(opening);
                            case INCONCLUSIVE -> Headline.inconclusive(opening);
                        });
    }

    /** The worst first, so that a long plan's failures are among those shown. */
    private static List<Plot> limitPlots(Plan plan, List<StepResult> done) {
        Map<Verdict, List<Plot>> plots = new EnumMap<>(Verdict.class);
        for (int i = 0; i < done.size(); i++) {
            StepResult step = done.get(i);
            for (Limit limit : plan.steps().get(i).limits()) {
                Verdict worst = Collections.min(limit.judge(step.name, step.result).stream()
                        .map(Check::outcome)
                        .toList());
                LimitPlots.of(step.name, limit, step.result)
                        .ifPresent(plots.computeIfAbsent(worst, first -> new ArrayList<>())::add);
            }
        }
        return plots.values().stream()
                .flatMap(List::stream)
                .limit(MOST_LIMIT_PLOTS)
                .toList();
    }

    private Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>();
        serialNumber.ifPresent(text -> labels.put("serial_number", text));
        operator.ifPresent(text -> labels.put("operator", text));
        notes.ifPresent(text -> labels.put("notes", text));
        return labels;
    }

    private Map<String, String> properties(RunContext context) {
        Map<String, String> properties = labels();
        properties.put("emulated", Boolean.toString(context.emulated()));
        return properties;
    }

    /** What its steps would do. */
    public List<Task> tasks() {
        return PlanFile.read(plan, plan).steps().stream().map(Plan.Step::task).toList();
    }
}
