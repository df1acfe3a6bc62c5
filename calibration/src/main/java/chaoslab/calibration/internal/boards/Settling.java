package chaoslab.calibration.internal.boards;

import chaoslab.calibration.internal.channels.TwoLevels;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.waveform.Segment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;

/** A board's time constant and dead time in seconds, from how its states move after each clock edge. */
public record Settling(Estimate tau, Estimate deadTime) {
    private static final int BINS = 400;
    private static final int MOST_SAMPLES = 400_000;

    /** Each state gives its own estimate, and their scatter is the error. Empty with no clock channel. */
    public static Optional<Settling> of(Segment waveform, MapSamples samples, List<String> states) {
        int count = (int) Math.min(waveform.length(), MOST_SAMPLES);
        Optional<String> clock = waveform.channels().keySet().stream()
                .filter(name -> !samples.columns().containsKey(name))
                .findFirst();
        if (clock.isEmpty() || samples.count() < 30) return Optional.empty();
        // One edge is known only to within a sample, so a line is drawn through them all.
        SimpleRegression line = new SimpleRegression();
        double[] found = Arrays.stream(samples.times())
                .map(time -> (time - waveform.start()) / waveform.interval())
                .filter(time -> time < count)
                .toArray();
        for (int n = 0; n < found.length; n++) line.addData(n, found[n]);
        double[] times =
                IntStream.range(0, found.length).mapToDouble(line::predict).toArray();
        double[] ticks = waveform.channel(clock.get()).read(0, count);
        double period = 1 / (samples.clockHz() * waveform.interval());
        double[] edges = Arrays.stream(TwoLevels.of(ticks, "The clock").risingEdges(ticks))
                .filter(edge -> edge < times[times.length - 1])
                .toArray();
        double lead = StatUtils.mean(TwoLevels.delays(edges, times)
                .map(delay -> delay - period / 2 * Math.floor(2 * delay / period))
                .toArray());
        double[][] fits = states.stream()
                .map(name -> fit(
                        remaining(waveform.channel(name).read(0, count), samples.column(name), times, lead, period)))
                .toArray(double[][]::new);
        IntFunction<Estimate> joined = i -> {
            double[] seconds = Stream.of(fits)
                    .mapToDouble(fit -> fit[i] / samples.clockHz())
                    .toArray();
            return new Estimate(
                    StatUtils.mean(seconds),
                    FastMath.hypot(
                            Math.sqrt(StatUtils.variance(seconds) / seconds.length),
                            1 / (samples.clockHz() * BINS * Math.sqrt(12))));
        };
        return Optional.of(new Settling(joined.apply(0), joined.apply(1)));
    }

    /** The share of a step still to go, over the half period that starts {@code lead} samples after each map sample. */
    private static double[] remaining(double[] volts, double[] levels, double[] times, double lead, double period) {
        double[] products = new double[BINS / 2];
        double[] squares = new double[BINS / 2];
        for (int n = 0; n + 1 < times.length; n++) {
            double edge = times[n] + lead;
            double step = levels[n] - levels[n + 1];
            for (int i = (int) Math.ceil(edge); i < Math.min(volts.length, edge + period / 2); i++) {
                int bin = Math.min(BINS / 2 - 1, (int) (BINS * (i - edge) / period));
                products[bin] += (volts[i] - levels[n + 1]) * step;
                squares[bin] += step * step;
            }
        }
        return IntStream.range(0, BINS / 2)
                .mapToDouble(bin -> products[bin] / squares[bin])
                .toArray();
    }

    /** Tau and the dead time, in periods, by ever finer grids. */
    private static double[] fit(double[] remaining) {
        double[] best = {0.25, 0.25};
        for (double reach = 0.25; reach > 1e-5; reach /= 3) {
            double[] centre = best;
            double step = reach / 8;
            best = IntStream.range(0, 17 * 17)
                    .mapToObj(i -> new double[] {
                        centre[0] + Math.floorDiv(i - 8 * 17, 17) * step, centre[1] + (i % 17 - 8) * step
                    })
                    .filter(p -> p[0] > 0 && p[1] >= 0 && p[1] < 0.5)
                    .min(Comparator.comparingDouble(p -> miss(remaining, p[0], p[1])))
                    .orElse(centre);
        }
        return best;
    }

    private static double miss(double[] remaining, double tau, double dead) {
        double end = FastMath.exp(-(0.5 - dead) / tau);
        return IntStream.range(0, remaining.length)
                .mapToDouble(bin -> remaining[bin]
                        - Math.min(1, (FastMath.exp(-Math.max(0, (bin + 0.5) / BINS - dead) / tau) - end) / (1 - end)))
                .filter(Double::isFinite)
                .map(miss -> miss * miss)
                .sum();
    }
}
