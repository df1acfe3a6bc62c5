package chaoslab.core.internal.masking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.Estimate;
import chaoslab.core.internal.map.MapParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Keys drawn at random, read from the line alone. The whole campaign is {@code -Dkeys=100 -Dfirst=1000 -Dtest.timeout=1h}; {@code -Dcables=true} adds cables. */
@Tag("slow")
class KeyCampaignTest {
    private static final int KEYS = Integer.getInteger("keys", 2);
    private static final int FIRST = Integer.getInteger("first", 7);
    private static final int CLOCKS = 10_000;
    private static final double CLOCK_HZ = 5e5;

    @Test
    void nearlyAllKeysAreFoundAndNoneIsWrong() {
        List<String> wrong = new ArrayList<>();
        DescriptiveStatistics seconds = new DescriptiveStatistics();
        int found = 0;
        long bits = 0;
        long errors = 0;
        for (int seed = FIRST; seed < FIRST + KEYS; seed++) {
            RandomLine line = new RandomLine(seed).withAnyKey();
            if (Boolean.getBoolean("cables")) line.withAnyCable();
            double[] w = line.samples(CLOCKS);
            long start = System.nanoTime();
            Optional<BlindFit> fit = BlindSearch.of(MapParameters.NOMINAL, CLOCK_HZ, w)
                    .filter(each -> each.doubt().isEmpty());
            Optional<Interception> read = fit.flatMap(each -> Interception.of(each, w));
            seconds.addValue((System.nanoTime() - start) / 1e9);
            if (read.isEmpty()) {
                System.out.println("Not found: " + seed + ", " + line);
                continue;
            }
            found++;
            Map<String, Estimate> parameters = fit.orElseThrow().parameters();
            if (!isRight(parameters, line)) wrong.add(seed + ", " + line + ": " + parameters);
            if (Math.abs(read.get().clocksPerBit() / line.clocksPerBit - 1) > 1e-3) {
                wrong.add(seed + ", " + line + ": " + read.get().clocksPerBit());
                continue;
            }
            bits += read.get().count();
            errors += errors(read.get(), line);
        }
        System.out.printf(
                Locale.ROOT,
                "%d of %d found, %d wrong; %d errors in %d bits; median %.1f s, longest %.1f s%n",
                found,
                KEYS,
                wrong.size(),
                errors,
                bits,
                seconds.getPercentile(50),
                seconds.getMax());
        assertThat(wrong).isEmpty();
        assertThat(found).isGreaterThanOrEqualTo((int) Math.ceil(0.95 * KEYS));
        assertThat((double) errors).isLessThan(1e-4 * (double) bits);
    }

    @Test
    void anotherMapHasNoKey() {
        double[] logistic =
                DoubleStream.iterate(0.3, x -> 3.99 * x * (1 - x)).limit(2000).toArray();
        assertThat(BlindSearch.of(LineModel.of(MapParameters.NOMINAL, 1, 0.2, false), logistic))
                .isEmpty();
    }

    @Test
    void aLineWithNoDataIsSaidToHaveNone() {
        RandomLine line = new RandomLine(1);
        line.amplitude = 0;
        BlindFit fit = BlindSearch.of(MapParameters.NOMINAL, CLOCK_HZ, line.samples(3000))
                .orElseThrow();
        assertThat(fit.hasData()).isFalse();
        assertThat(fit.noise()).isCloseTo(line.noise, withinPercentage(25));
    }

    /** Within 0.02, and within four errors or 0.002. */
    private static boolean isRight(Map<String, Estimate> found, RandomLine line) {
        return Map.of("a", line.a, "b", line.b, "c", line.c, "gamma", line.gamma, "beta", line.beta, "gain", line.gain)
                .entrySet()
                .stream()
                .allMatch(truth -> {
                    Estimate own = found.get(truth.getKey());
                    return Math.abs(own.value() - truth.getValue()) < Math.min(0.02, Math.max(0.002, 4 * own.error()));
                });
    }

    private static long errors(Interception read, RandomLine line) {
        long first = Math.round(read.timing().boundaries()[0] / line.clocksPerBit);
        return IntStream.range(0, read.count())
                .filter(bit -> read.bits().get(bit) != line.bits[(int) first + bit])
                .count();
    }
}
