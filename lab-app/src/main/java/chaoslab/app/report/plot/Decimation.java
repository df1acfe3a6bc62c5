package chaoslab.app.report.plot;

import java.util.Arrays;

/** A long trace as its lowest and highest value in each column of pixels, so that no spike is lost. NaN where a column is empty. */
public record Decimation(double[] lows, double[] highs) {
    /** The series' x must ascend. Each column reaches to the last value of the one before, so that the trace has no gaps. */
    public static Decimation of(Series series, AxisScale across, int columns) {
        double[] lows = new double[columns];
        double[] highs = new double[columns];
        double[] y = series.y();
        int from = firstAt(series, across.valueAt(0));
        for (int column = 0; column < columns; column++) {
            int to = firstAt(series, across.valueAt((column + 1.0) / columns));
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = Math.max(0, from - 1); i < to && to > from; i++) {
                if (y[i] < low) low = y[i];
                if (y[i] > high) high = y[i];
            }
            lows[column] = low <= high ? low : Double.NaN;
            highs[column] = high;
            from = to;
        }
        return new Decimation(lows, highs);
    }

    public static int firstAt(Series series, double x) {
        int found = Arrays.binarySearch(series.x(), x);
        return found < 0 ? -found - 1 : found;
    }
}
