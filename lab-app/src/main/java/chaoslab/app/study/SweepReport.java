package chaoslab.app.study;

import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Section;
import chaoslab.app.report.Tone;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.text.Text;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep's table in words and pictures. */
record SweepReport(String command, List<StudyKey> keys, ResultTable table) {
    private static final int MOST_LINES = 12;
    private static final int MOST_ROWS = 500;
    private static final int MOST_FIGURES = 3;

    List<String> figures() {
        return keyed().mainFigures().stream().limit(MOST_FIGURES).toList();
    }

    private KeyedTable keyed() {
        return KeyedTable.of(table, keys.stream().map(StudyKey::column).toList());
    }

    List<TaskResult.Line> summary(List<String> failures, List<String> doubts, String file) {
        List<TaskResult.Line> lines = new ArrayList<>();
        lines.add(new TaskResult.Line(
                "Sweep",
                Text.format(
                        "%,d rows of %s over %s",
                        table.rows().size(),
                        command,
                        keys.stream().map(StudyKey::name).collect(Collectors.joining(", ")))));
        List<String> figures = figures();
        List<String> others = otherConditions();
        if (table.rows().size() <= MOST_LINES && !figures.isEmpty())
            for (ResultTable.Row row : table.rows())
                lines.add(new TaskResult.Line(
                        String.join(", ", conditions(row, others)),
                        row.reliable() ? inOneLine(row, figures) : "not reliable",
                        row.reliable() ? Tone.PLAIN : Tone.DOUBTFUL));
        failures.stream()
                .limit(MOST_FIGURES)
                .forEach(failure -> lines.add(new TaskResult.Line("Failed", failure, Tone.BAD)));
        doubts.stream()
                .limit(MOST_FIGURES)
                .forEach(doubt -> lines.add(new TaskResult.Line("Not reliable", doubt, Tone.DOUBTFUL)));
        lines.add(new TaskResult.Line("Table", file));
        return lines;
    }

    /** @param own the command's own picture of the sweep, if it has one */
    List<Section> sections(List<Section> own) {
        List<String> figures = figures();
        List<String> others = otherConditions();
        Section.Table shown = new Section.Table(
                Stream.of(
                                keys.stream().map(StudyKey::name),
                                others.stream(),
                                figures.stream(),
                                Stream.of("Not reliable"))
                        .flatMap(names -> names)
                        .toList(),
                table.rows().stream()
                        .limit(MOST_ROWS)
                        .map(row -> Stream.of(
                                        conditions(row, others).stream(),
                                        figures.stream().map(figure -> inWords(row, figure)),
                                        Stream.of(
                                                row.reliable()
                                                        ? ""
                                                        : row.cell("reason").asText()))
                                .flatMap(cells -> cells)
                                .toList())
                        .toList());
        List<Section> first = own.isEmpty()
                ? JointPlot.section("The sweep", JointPlot.all(keyed(), List.of())).stream()
                        .toList()
                : own;
        return Stream.concat(
                        first.stream(),
                        Stream.of(new Section(
                                "The points",
                                List.of("Intervals are at 95 %. results.csv has every condition and figure."),
                                List.of(shown.withoutEmptyColumns()),
                                List.of())))
                .toList();
    }

    private static String inOneLine(ResultTable.Row row, List<String> figures) {
        Stream<String> measured = figures.stream()
                .filter(figure -> !Double.isNaN(row.number(figure)))
                .map(figure -> figure + " " + inWords(row, figure));
        return Stream.concat(
                        Stream.of(row.cell("verdict"))
                                .filter(JsonNode::isTextual)
                                .map(JsonNode::asText),
                        measured)
                .collect(Collectors.joining(", "));
    }

    /** Those that the command's own lists vary. */
    private List<String> otherConditions() {
        return Condition.numeric().stream()
                .map(Condition::key)
                .filter(column -> keys.stream().noneMatch(key -> key.column().equals(column)))
                .filter(column -> table.rows().stream()
                                .map(row -> List.of(conditions(row, List.of()), row.cell(column)))
                                .distinct()
                                .count()
                        > table.rows().stream()
                                .map(row -> conditions(row, List.of()))
                                .distinct()
                                .count())
                .toList();
    }

    private List<String> conditions(ResultTable.Row row, List<String> others) {
        return Stream.concat(
                        keys.stream().map(key -> key.format(row.cell(key.column()))),
                        others.stream().map(column -> ResultPaths.unitOf(column).format(row.number(column), 4)))
                .toList();
    }

    private static String inWords(ResultTable.Row row, String column) {
        return row.figure(column)
                .filter(figure -> !Double.isNaN(figure.value()))
                .map(figure -> ColumnNames.inWords(figure, ColumnNames.unit(column, row)))
                .orElse("");
    }
}
