package chaoslab.app.internal.paper;

import static java.util.stream.Collectors.joining;

import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.plot.Series;
import chaoslab.app.internal.report.Section;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one chapter found. */
record Notebook(List<Claim> claims, List<Section> sections) {
    /** @param why the two differ, or the claim was skipped; empty if they agree */
    record Claim(String name, String paper, String measured, String verdict, String why) {}

    Notebook() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    void claim(String name, String paper, String measured, boolean agrees) {
        claim(name, paper, measured, agrees, "No cause is known; check the bench with `chaoslab doctor`.");
    }

    void claim(String name, String paper, String measured, boolean agrees, String why) {
        claims.add(new Claim(name, paper, measured, agrees ? "agrees" : "differs", agrees ? "" : why));
    }

    void show(String title, Plot... plots) {
        sections.add(new Section(title, List.of(), List.of(), List.of(plots)));
    }

    /** Notes what the bench lacks for some work, in place of doing it. */
    void ifPossible(String name, Runnable work) {
        try {
            work.run();
        } catch (BadInput lacking) {
            claims.add(new Claim(name, "", "", "skipped", lacking.problem()));
        }
    }

    static String numbers(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Text.format("%.3f", value))
                .collect(joining(", "));
    }

    static boolean near(double[] values, double tolerance, double... expected) {
        return IntStream.range(0, expected.length).allMatch(i -> Math.abs(values[i] - expected[i]) <= tolerance);
    }

    /** A curve for each column of {@code rows}. Only the first has the name. */
    static List<Series> curves(String name, Series.Style style, int colour, double[] x, List<double[]> rows) {
        return IntStream.range(0, rows.get(0).length)
                .mapToObj(i -> new Series(
                        i == 0 ? name : "",
                        style,
                        colour,
                        x,
                        rows.stream().mapToDouble(row -> row[i]).toArray()))
                .toList();
    }

    static Plot plot(String title, Plot.Axis x, String y, Stream<List<Series>> series) {
        return new Plot(
                title,
                x,
                Plot.Axis.linear(y, Unit.NONE),
                series.flatMap(List::stream).toList());
    }
}
