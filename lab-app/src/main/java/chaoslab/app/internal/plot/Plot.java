package chaoslab.app.internal.plot;

import chaoslab.core.internal.text.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** @param marks vertical lines, by their label */
public record Plot(
        String title, Axis x, Axis y, List<Series> series, Map<String, Double> marks, List<Shading> shadings) {
    public Plot(String title, Axis x, Axis y, List<Series> series, Map<String, Double> marks) {
        this(title, x, y, series, marks, List.of());
    }

    public Plot(String title, Axis x, Axis y, List<Series> series) {
        this(title, x, y, series, Map.of());
    }

    public Plot over(Shading background) {
        return new Plot(title, x, y, series, marks, List.of(background));
    }

    public Ruler across() {
        return new Ruler(
                x,
                Stream.of(
                                series.stream().map(Series::x),
                                Stream.of(marks.values().stream()
                                        .mapToDouble(at -> at)
                                        .toArray()),
                                shadings.stream().map(Shading::x).map(Shading::edges))
                        .flatMap(each -> each)
                        .flatMapToDouble(Arrays::stream));
    }

    public Ruler up() {
        return new Ruler(
                y,
                Stream.concat(
                                series.stream().flatMap(each -> Stream.of(each.y(), each.low(), each.high())),
                                shadings.stream().map(Shading::y).map(Shading::edges))
                        .flatMapToDouble(Arrays::stream));
    }

    /** @param floor for a logarithmic axis, the value below which nothing is shown; otherwise NaN */
    public record Axis(String label, Unit unit, double floor) {
        public static Axis linear(String label, Unit unit) {
            return new Axis(label, unit, Double.NaN);
        }

        public static Axis logarithmic(String label, double floor) {
            return new Axis(label, Unit.NONE, floor);
        }

        boolean isLogarithmic() {
            return !Double.isNaN(floor);
        }
    }
}
