package chaoslab.app.reproduce;

import chaoslab.app.report.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** The report's sections: one for each of the paper's figures, with its plots and its claims together. */
final class ClaimSections {
    private ClaimSections() {}

    static List<Section> of(ClaimLog log) {
        List<Section> sections = new ArrayList<>();
        for (PaperFigure figure : PaperFigure.values()) {
            List<ClaimLog.Claim> claims = log.claims().stream()
                    .filter(claim -> figure.number().equals(claim.figure()))
                    .toList();
            List<Section> parts = log.sections().stream().filter(figure::owns).toList();
            if (!claims.isEmpty() || !parts.isEmpty()) sections.add(joined(figure.heading(), claims, parts));
        }
        List<ClaimLog.Claim> older =
                log.claims().stream().filter(claim -> claim.figure() == null).toList();
        if (!older.isEmpty()) sections.add(joined("Claims from before the run was resumed", older, List.of()));
        log.sections().stream()
                .filter(section -> Stream.of(PaperFigure.values()).noneMatch(figure -> figure.owns(section)))
                .forEach(sections::add);
        return sections;
    }

    private static Section joined(String title, List<ClaimLog.Claim> claims, List<Section> parts) {
        List<Section.Table> tables = new ArrayList<>(all(parts, Section::tables));
        if (!claims.isEmpty())
            tables.add(
                    0,
                    Section.Table.of(
                            claims,
                            claim -> List.of(
                                    claim.verdict(),
                                    claim.name(),
                                    claim.paper(),
                                    claim.measured(),
                                    Objects.requireNonNullElse(claim.basis(), ""),
                                    claim.why()),
                            "Verdict",
                            "Claim",
                            "The paper",
                            "Here",
                            "Basis",
                            "Why"));
        return new Section(
                title,
                all(parts, Section::paragraphs),
                tables,
                all(parts, Section::plots),
                all(parts, Section::pictures),
                all(parts, Section::sounds),
                !claims.isEmpty());
    }

    private static <T> List<T> all(List<Section> parts, Function<Section, List<T>> items) {
        return parts.stream().map(items).flatMap(List::stream).toList();
    }
}
