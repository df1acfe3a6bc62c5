package chaoslab.app.internal.task;

import chaoslab.app.internal.bench.Bench;
import chaoslab.app.internal.report.HtmlReport;
import chaoslab.app.internal.report.Section;
import chaoslab.app.internal.run.Json;
import chaoslab.app.internal.run.RunFolder;
import chaoslab.app.internal.run.RunLog;
import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.error.LabException;
import chaoslab.core.internal.error.StorageFailure;
import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.instruments.internal.files.WholeFile;
import chaoslab.instruments.internal.session.InstrumentFault;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** Runs a job to its end: whatever happens, the bench is left safe and the run folder says how it ended. */
public final class JobRunner {
    private static final String EMULATED =
            "Emulated: these results come from emulated boards and virtual instruments, not from hardware.";

    private final Lab lab;

    private JobRunner(Job job, Front front) {

        lab = new Lab(job, front);
    }

    public static Outcome run(Job job, Front front) {
        JobRunner runner = new JobRunner(job, front);
        try {
            return runner.finished(runner.measure());
        } catch (RuntimeException | Error failure) {
            return runner.failed(failure);
        } finally {
            runner.lab.openedRun().ifPresent(RunFolder::close);
        }
    }

    private Findings measure() {
        Findings findings;
        try {
            findings = lab.runTask();
        } catch (RuntimeException | Error failure) {
            try {
                lab.openedBench().ifPresent(Bench::close);
            } catch (InstrumentFault stillLive) {
                failure.addSuppressed(stillLive);
            }
            throw failure;
        }
        try {
            lab.openedBench().ifPresent(Bench::close);
        } catch (InstrumentFault stillLive) {
            lab.notice(stillLive.problem() + " " + stillLive.remedy());
            return new Findings(
                    findings.result(), findings.summary(), findings.sections(), ExitStatus.INSTRUMENT_FAULT);
        }
        return findings;
    }

    private Outcome finished(Findings findings) {
        ObjectNode json = Json.object().put("emulated", lab.emulated());
        List<Findings.Line> summary = new ArrayList<>(findings.summary());
        if (lab.emulated()) summary.add(0, new Findings.Line("Bench", "emulated, not hardware"));
        lab.openedRun().ifPresent(run -> {
            WholeFile.write(run.report(), report(findings));
            close(run, "done", new TreeMap<>(Map.of("result", findings.result(), "summary", findings.summary())));
            json.put("run", run.path().toString()).put("report", run.report().toString());
            summary.add(new Findings.Line("Report", run.report().toString()));
        });
        lab.settings()
                .find(BenchKeys.CALIBRATION)
                .ifPresent(file -> json.put("calibration", file.toAbsolutePath().toString()));
        json.setAll((ObjectNode) Json.tree(findings.result()));
        if (lab.job().origin().kind() == Job.Origin.Kind.RESUMED) {
            json.put("points_reused", lab.checkpoints().pointsReused());
            summary.add(
                    summary.size() - 1,
                    new Findings.Line(
                            "Resumed", "with " + lab.checkpoints().pointsReused() + " points already measured"));
        }
        json.set("notices", Json.tree(lab.notices()));
        return new Outcome(findings.status(), json, summary, findings.sections(), Optional.empty());
    }

    private Outcome failed(Throwable failure) {
        for (Throwable also : failure.getSuppressed())
            if (also instanceof LabException known) lab.notice(known.problem() + " " + known.remedy());
        Outcome outcome = explain(failure);
        // The record must be written even though the thread was told to stop.
        Thread.interrupted();
        lab.openedRun().ifPresent(run -> {
            run.log().error("The run ended early.", failure);
            outcome.json().put("run", run.path().toString());
            try {
                close(
                        run,
                        outcome.status() == ExitStatus.INTERRUPTED ? "interrupted" : "failed",
                        Map.of("error", outcome.json().path("error")));
            } catch (BadInput diskFailed) {
                run.log().error("run.json could not be updated.", diskFailed);
            }
        });
        return outcome;
    }

    private Outcome explain(Throwable failure) {
        if (failure instanceof CancellationException) {
            return Outcome.failed(
                    ExitStatus.INTERRUPTED,
                    "Stopped.",
                    lab.openedRun()
                            .map(run -> "The results so far are in " + run.path()
                                    + "; `chaoslab resume` finishes a plan or a sweep.")
                            .orElse("Nothing was left half written."));
        }
        if (failure instanceof StorageFailure full && lab.openedRun().isPresent()) {
            String resume = " The results so far are in " + lab.run().path()
                    + "; with room again, `chaoslab resume` finishes a plan or a sweep.";
            return Outcome.failed(ExitStatus.BAD_INPUT, full.problem(), full.remedy() + resume);
        }
        if (failure instanceof LabException known) {
            boolean benchAtFault = known instanceof InstrumentFault
                    || (known instanceof UnusableSignal && lab.openedBench().isPresent());
            return Outcome.failed(
                    benchAtFault ? ExitStatus.INSTRUMENT_FAULT : ExitStatus.BAD_INPUT, known.problem(), known.remedy());
        }
        if (failure instanceof OutOfMemoryError)
            return Outcome.failed(
                    ExitStatus.BAD_INPUT,
                    "This job needs more memory than Java was given.",
                    "Ask for fewer points, or set JAVA_OPTS=-Xmx8g or more.");
        return Outcome.failed(
                ExitStatus.INTERNAL_ERROR,
                "A bug in chaoslab ended the job: " + failure + ".",
                "Please report it with " + logOf(failure) + ".");
    }

    private String logOf(Throwable bug) {
        if (lab.openedRun().isPresent()) return lab.run().logFile().toString();
        try {
            Path file = Files.createTempFile("chaoslab-", ".log");
            try (RunLog log = new RunLog(file)) {
                log.logger().error("{}", lab.job().task(), bug);
            }
            return file.toString();
        } catch (IOException noLog) {
            return "the command that you gave";
        }
    }

    private void close(RunFolder run, String status, Map<String, Object> ending) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("status", status);
        fields.put("emulated", lab.emulated());
        // A resumed run that failed may have met other instruments, and keeps its own.
        if (status.equals("done") || lab.job().origin().kind() != Job.Origin.Kind.RESUMED)
            lab.openedBench().ifPresent(bench -> fields.put("instruments", bench.inventory()));
        fields.put("retries", lab.retries());
        fields.put("notices", lab.notices());
        fields.putAll(ending);
        run.describe(fields);
        run.markTables(lab.emulated());
    }

    private String report(Findings findings) {
        List<Section> sections = new ArrayList<>();
        sections.add(new Section(
                "Summary",
                List.of(),
                List.of(Section.Table.of(
                        findings.summary(), line -> List.of(line.label(), line.text()), "Figure", "Result")),
                List.of()));
        sections.addAll(findings.sections());
        List<Section.Table> setup = new ArrayList<>();
        lab.openedBench()
                .ifPresent(bench -> setup.add(Section.Table.of(
                        bench.inventory(),
                        entry -> List.of(entry.role(), entry.maker(), entry.model(), entry.serial(), entry.firmware()),
                        "Role",
                        "Maker",
                        "Model",
                        "Serial",
                        "Firmware")));
        Map<String, Object> given =
                new LinkedHashMap<>(Declaration.valuesOf(lab.job().task()));
        given.putAll(lab.job().settings().texts());
        setup.add(Section.Table.of(
                given.entrySet(),
                entry -> List.of(entry.getKey(), entry.getValue().toString()),
                "Parameter or setting",
                "Value (SI unless it has a unit)"));
        sections.add(new Section("How it was taken", List.of(), setup, List.of()));
        String byline = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT)
                        .withZone(ZoneOffset.UTC)
                        .format(lab.started())
                + ", chaoslab " + Lab.version() + ", seed " + lab.job().seed();
        return HtmlReport.of(
                lab.job().described().title(),
                byline,
                Stream.concat(lab.emulated() ? Stream.of(EMULATED) : Stream.empty(), lab.notices().stream())
                        .toList(),
                sections);
    }
}
