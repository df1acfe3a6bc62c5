package chaoslab.app.reproduce;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import chaoslab.app.job.Command;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Section;
import chaoslab.app.store.JournalKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

@Command(
        name = "reproduce",
        title = "Tang and Mandal's paper, reproduced",
        summary = "Redo the paper's figures and numbers, and set its claims beside ours.",
        example = "--bench bench.toml")
public record Reproduce() implements Task {
    private record Result(List<ClaimLog.Claim> claims) {}

    @Override
    public TaskResult run(RunContext context) {
        context.bench();
        List<Consumer<ClaimLog>> groups = List.of(
                log -> new MapClaims(context, log).write(),
                log -> new BoardClaims(context, log).write(),
                log -> new SyncClaims(context, log).write(),
                log -> new LinkClaims(context, log).write(),
                log -> new MediaClaims(context, log).write(),
                log -> new CircuitClaims(context, log).write());
        List<ClaimLog.Claim> claims = new ArrayList<>();
        List<Section> sections = new ArrayList<>();
        for (Consumer<ClaimLog> group : groups) {
            ClaimLog written = context.checkpoints()
                    .step(JournalKey.CLAIMS, groups.indexOf(group) + 1, ClaimLog.class, () -> {
                        ClaimLog log = new ClaimLog();
                        group.accept(log);
                        return log;
                    });
            claims.addAll(written.claims());
            sections.addAll(written.sections());
        }
        context.run().prefixTables("");
        claims.forEach(claim -> context.run().append("claims", claim));
        Map<String, List<String>> names = claims.stream()
                .collect(groupingBy(
                        ClaimLog.Claim::verdict,
                        TreeMap::new,
                        Collectors.mapping(ClaimLog.Claim::name, Collectors.toList())));
        List<TaskResult.Line> lines = new ArrayList<>(List.of(new TaskResult.Line(
                "Claims",
                claims.size() + ": "
                        + names.entrySet().stream()
                                .map(each -> each.getValue().size() + " "
                                        + each.getKey().replaceAll("s$", ""))
                                .collect(joining(", ")))));
        names.getOrDefault("differs", List.of()).forEach(name -> lines.add(new TaskResult.Line("Differs", name)));
        names.getOrDefault("skipped", List.of()).forEach(name -> lines.add(new TaskResult.Line("Skipped", name)));
        return new TaskResult(new Result(claims), lines, sections)
                .after(new Section(
                        "The claims",
                        List.of(
                                "Tang and Mandal, Digital Communication using Synchronized Hyperchaotic Maps, arXiv:1808.06552. Each verdict follows from this run. A figure is measured through the bench, computed from equations or emulated boards, or assumed by the emulator; only a test that could fail counts as agreeing. The paper's circuit simulation in LTspice is not redone."),
                        List.of(Section.Table.of(
                                claims,
                                claim -> List.of(
                                        claim.name(),
                                        claim.paper(),
                                        claim.measured(),
                                        Objects.requireNonNullElse(claim.basis(), ""),
                                        claim.verdict(),
                                        claim.why()),
                                "Claim",
                                "The paper",
                                "Here",
                                "Basis",
                                "Verdict",
                                "Why")),
                        List.of()));
    }

    @Override
    public double seconds(RunContext context) {
        return LinkClaims.seconds(context);
    }

    @Override
    public String shorter() {
        return "measure single claims with `sync`, `ber` and `lyapunov`";
    }
}
