package chaoslab.core.internal.sync;

import static java.util.stream.Collectors.groupingBy;

import chaoslab.core.internal.map.Fold;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** How fast, and for which gamma, a response falls into step. */
public final class Locking {
    private static final int STEADY_CLOCKS = 10;
    private static final double SMALLEST_BAND = 0.03;
    private static final double WIDEST_BAND = 1.2;

    /** The values of gamma between which the response's errors shrink. */
    public record Range(double low, double high) {}

    private Locking() {}

    /**
     * The mean clocks from each release until the error stays within three times its steady rms; NaN if it has no such band or never gets there.
     *
     * @param disturbed whether the response is being pushed out of step at a clock
     */
    public static Estimate clocks(double[] drive, double[] response, IntPredicate disturbed, double steadyRms) {
        double band = Math.max(SMALLEST_BAND, 3 * steadyRms);
        List<Double> times = new ArrayList<>();
        int releases = 0;
        for (int release = 0; release < drive.length && band < WIDEST_BAND; release++) {
            if (disturbed.test(release) || !disturbed.test(release - 1)) continue;
            releases++;
            for (int n = release, steady = 0; n < drive.length && !disturbed.test(n); n++) {
                steady = Math.abs(drive[n] - response[n]) < band ? steady + 1 : 0;
                if (steady < STEADY_CLOCKS) continue;
                times.add((double) (n + 1 - STEADY_CLOCKS - release));
                break;
            }
        }
        double[] all = times.stream().mapToDouble(time -> time).toArray();
        return all.length == 0 || all.length < 0.8 * releases
                ? new Estimate(Double.NaN, Double.NaN)
                : Estimate.fromBatches(StatUtils.mean(all), all);
    }

    /** From the conditional exponent of x, the only one that gamma changes: each error is multiplied by 1 - k + k F' (a - b gamma). */
    public static Optional<Range> stableGamma(MapParameters parameters, double settling) {
        double a = parameters.get(Parameter.A);
        double b = parameters.get(Parameter.B);
        double[][] orbit = new HyperchaoticMap(parameters, settling).orbit(4000, new SeededRandom(1));
        Fold fold = parameters.fold();
        Map<Double, Long> slopes = IntStream.range(0, orbit[0].length)
                .mapToObj(n -> fold.slope(a * orbit[0][n] + b * orbit[2][n]))
                .collect(groupingBy(slope -> slope, TreeMap::new, Collectors.counting()));
        DoubleSummaryStatistics stable = IntStream.rangeClosed(-4000, 4000)
                .mapToDouble(i -> i / 1000.0)
                .filter(gamma -> slopes.entrySet().stream()
                                .mapToDouble(slope -> (double) slope.getValue()
                                        * StrictMath.log(
                                                Math.abs(1 - settling + settling * slope.getKey() * (a - b * gamma))))
                                .sum()
                        < 0)
                .summaryStatistics();
        return stable.getCount() == 0 ? Optional.empty() : Optional.of(new Range(stable.getMin(), stable.getMax()));
    }
}
