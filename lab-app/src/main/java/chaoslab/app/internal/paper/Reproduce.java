package chaoslab.app.internal.paper;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import chaoslab.app.internal.report.Section;
import chaoslab.app.internal.run.JournalKey;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

@Described(
        name = "reproduce",
        title = "Tang and Mandal's paper, reproduced",
        summary = "Redo the paper's figures and numbers, and set its claims beside ours.",
        example = "--bench bench.toml")
public record Reproduce() implements Task {
    private record Result(List<Notebook.Claim> claims) {}

    @Override
    public Findings run(Lab lab) {
        lab.bench();
        List<Consumer<Notebook>> chapters = List.of(
                book -> new MapChapter(lab, book).write(),
                book -> new BoardsChapter(lab, book).write(),
                book -> new SyncChapter(lab, book).write(),
                book -> new LinkChapter(lab, book).write(),
                book -> new MediaChapter(lab, book).write(),
                book -> new CircuitChapter(lab, book).write());
        List<Notebook.Claim> claims = new ArrayList<>();
        List<Section> sections = new ArrayList<>();
        for (Consumer<Notebook> chapter : chapters) {
            Notebook written = lab.checkpoints()
                    .step(JournalKey.CLAIMS, chapters.indexOf(chapter) + 1, Notebook.class, () -> {
                        Notebook book = new Notebook();
                        chapter.accept(book);
                        return book;
                    });
            claims.addAll(written.claims());
            sections.addAll(written.sections());
        }
        lab.run().prefixTables("");
        claims.forEach(claim -> lab.run().append("claims", claim));
        Map<String, List<String>> names = claims.stream()
                .collect(groupingBy(
                        Notebook.Claim::verdict,
                        TreeMap::new,
                        Collectors.mapping(Notebook.Claim::name, Collectors.toList())));
        List<Findings.Line> lines = new ArrayList<>(List.of(new Findings.Line(
                "Claims",
                claims.size() + ": "
                        + names.entrySet().stream()
                                .map(each -> each.getValue().size() + " "
                                        + each.getKey().replaceAll("s$", ""))
                                .collect(joining(", ")))));
        names.getOrDefault("differs", List.of()).forEach(name -> lines.add(new Findings.Line("Differs", name)));
        names.getOrDefault("skipped", List.of()).forEach(name -> lines.add(new Findings.Line("Skipped", name)));
        return new Findings(new Result(claims), lines, sections)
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
    public double seconds(Lab lab) {
        return LinkChapter.seconds(lab);
    }

    @Override
    public String shorter() {
        return "measure single claims with `sync`, `ber` and `lyapunov`";
    }
}
