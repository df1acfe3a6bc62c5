package chaoslab.app.experiments.link;

import chaoslab.app.report.plot.Series;
import chaoslab.core.internal.masking.LabelledBits;
import chaoslab.core.internal.noise.Modulations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.math3.stat.StatUtils;

/** The field's axis for error rates, and the rates of ordinary modulation along it. */
public final class EbN0 {
    private static final int GREY = 6;

    private EbN0() {}

    /** Of w with its noise, pooled over the captures that hold these bits. */
    static double lineVariance(List<LabelledBits> stretches) {
        List<double[]> lines =
                stretches.stream().map(stretch -> stretch.line().probed()).toList();
        return lines.stream().mapToDouble(w -> StatUtils.variance(w) * w.length).sum()
                / lines.stream().mapToDouble(w -> w.length).sum();
    }

    /**
     * BPSK, and DCSK at each length of a bit.
     *
     * @param colours by the clocks per bit
     * @param floor the rate that they are drawn down to
     */
    public static List<Series> theory(Map<Long, Integer> colours, double floor) {
        List<Series> series = new ArrayList<>(List.of(curve("BPSK", GREY, Modulations::bpsk, floor)));
        colours.forEach((clocks, colour) -> series.add(curve(
                "DCSK, " + clocks + " clocks per bit", colour, db -> Modulations.dcsk(db, (double) clocks), floor)));
        return series;
    }

    /** It ends just above the floor, so that the axis gains no empty decade. */
    private static Series curve(String name, int colour, DoubleUnaryOperator rate, double floor) {
        double last = new BisectionSolver(0.001).solve(100, db -> rate.applyAsDouble(db) - 1.1 * floor, 0, 60);
        return Series.curve(name, Series.Style.DASHED, colour, 0, last, rate);
    }
}
