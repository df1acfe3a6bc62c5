package chaoslab.app.internal.report;

import chaoslab.app.internal.plot.Plot;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** One heading of a report, with its text, tables and plots in that order. All of it is plain text. */
public record Section(String title, List<String> paragraphs, List<Table> tables, List<Plot> plots) {
    public record Table(List<String> headings, List<List<String>> rows) {
        public static <T> Table of(Collection<T> items, Function<T, List<String>> row, String... headings) {
            return new Table(List.of(headings), items.stream().map(row).toList());
        }
    }
}
