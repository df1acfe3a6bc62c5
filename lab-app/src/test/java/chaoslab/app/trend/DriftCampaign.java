package chaoslab.app.trend;

import chaoslab.core.Estimate;
import chaoslab.core.internal.text.Text;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Counts the alarms among simulated histories of ten independent figures. Run by hand, as docs/trends.md says. */
public final class DriftCampaign {
    private static final int FIGURES = 10;
    private static final double BITS = 1e6;

    private final RandomDataGenerator random = new RandomDataGenerator(new Well19937c(1));
    private final int histories;

    DriftCampaign(int histories) {
        this.histories = histories;
    }

    /** Takes the number of histories for each cell of the table. */
    public static void main(String[] arguments) {
        DriftCampaign campaign = new DriftCampaign(Integer.parseInt(arguments[0]));
        for (double scatter : new double[] {1, 2, 3, 10})
            print("steady, scatter " + scatter + " errors", runs -> campaign.values(runs, scatter, 0));
        for (double mean : new double[] {0.3, 5, 12, 100})
            for (double burst : new double[] {1, 3})
                print("steady, " + mean + " bursts of " + burst, runs -> campaign.counts(runs, mean, burst, mean));
        for (double step : new double[] {6, 10, 15})
            print("step of " + step + " errors", runs -> campaign.values(runs, 1, step));
        print("count from 0 to 30", runs -> campaign.counts(runs, 0, 1, 30));
        print("count from 100 to 200", runs -> campaign.counts(runs, 100, 1, 200));
    }

    static void print(String name, IntToDoubleFunction alarms) {
        StringBuilder line = new StringBuilder(Text.format("%-32s", name));
        for (int runs : new int[] {1, 3, 5, 6, 10, 30})
            line.append(Text.format(" %2d: %6.2f %%", runs, 100 * alarms.applyAsDouble(runs)));
        System.out.println(line);
    }

    /** Every stated error is 1. The first figure's latest value is moved by {@code step}. */
    double values(int runs, double scatter, double step) {
        return alarms(first -> {
            DoubleSupplier draw = () -> random.nextGaussian(0, scatter);
            List<Estimate> earlier = Stream.generate(() -> new Estimate(draw.getAsDouble(), 1))
                    .limit(runs)
                    .toList();
            return DriftChance.ofValues(earlier, new Estimate(draw.getAsDouble() + (first ? step : 0), 1));
        });
    }

    /** Errors come in bursts that the stated dispersion knows nothing of. The first figure's latest mean is {@code last}. */
    double counts(int runs, double mean, double burst, double last) {
        DoubleFunction<DriftChance.Count> draw =
                bursts -> new DriftChance.Count(bursts == 0 ? 0 : burst * (double) random.nextPoisson(bursts), BITS, 1);
        return alarms(first -> DriftChance.ofCounts(
                Stream.generate(() -> draw.apply(mean)).limit(runs).toList(), draw.apply(first ? last : mean)));
    }

    private interface Figure {
        double chance(boolean first);
    }

    private double alarms(Figure figure) {
        long alarms = IntStream.range(0, histories)
                .filter(history ->
                        IntStream.range(0, FIGURES).anyMatch(i -> DriftChance.isAlarm(figure.chance(i == 0), FIGURES)))
                .count();
        return (double) alarms / histories;
    }
}
