package chaoslab.app.internal.plot;

import chaoslab.core.internal.text.Unit;
import java.util.List;
import java.util.Map;

/** @param marks vertical lines, by their label */
public record Plot(String title, Axis x, Axis y, List<Series> series, Map<String, Double> marks) {
    public Plot(String title, Axis x, Axis y, List<Series> series) {
        this(title, x, y, series, Map.of());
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
