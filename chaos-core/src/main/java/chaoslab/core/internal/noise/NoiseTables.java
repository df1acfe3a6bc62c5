package chaoslab.core.internal.noise;

import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.spectrum.Fft;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/** Pink and impulsive noise as tables that repeat without a seam. Each has an rms of 1, and reaches its crest on both sides. */
public final class NoiseTables {
    static final double GAUSSIAN_CREST = 4;
    /** In clocks. */
    static final int IMPULSE_SPACING = 100;
    /** The longest period in pink noise, in clocks. The smallest generator's memory holds two. */
    static final int SLOWEST_PINK = 1000;
    /** A table's length is a multiple of this, so that it has as many impulses up as down. */
    private static final int LENGTH_STEP = 2 * IMPULSE_SPACING;

    private static final int LONGEST_IN_TURN = 64_000;
    private static final int CLIPPING_ROUNDS = 3;

    private NoiseTables() {}

    /** As long as fits in {@code room}. Its first value is a peak, since a driver tells by that value that an upload has arrived. */
    public static double[] of(NoiseKind kind, int room, SeededRandom random) {
        int length = room - room % LENGTH_STEP;
        double[] values = kind == NoiseKind.PINK ? pink(length, random) : impulsive(length, random);
        int peak = indexOf(values, StatUtils.max(values));
        return IntStream.range(0, length)
                .mapToDouble(i -> values[(peak + i) % length])
                .toArray();
    }

    /** One fresh table after another. */
    static DoubleSupplier inTurn(NoiseKind kind, int clocks, SeededRandom random) {
        int room = Math.max(2 * SLOWEST_PINK, Math.min(LONGEST_IN_TURN, clocks) + LENGTH_STEP);
        return new DoubleSupplier() {
            private double[] table = of(kind, room, random);
            private int next = random.below(IMPULSE_SPACING);

            @Override
            public double getAsDouble() {
                if (next == table.length) {
                    table = of(kind, room, random);
                    next = 0;
                }
                return table[next++];
            }
        };
    }

    /** Each frequency gets exactly its power, at a random phase. */
    private static double[] pink(int length, SeededRandom random) {
        double[] values = new double[length];
        double lowest = (double) length / SLOWEST_PINK;
        for (int bin = (int) Math.round(lowest); bin < length / 2; bin++) {
            double size = Math.sqrt(StrictMath.log((bin + 0.5) / Math.max(lowest, bin - 0.5)));
            double phase = random.uniform(0, 2 * Math.PI);
            values[2 * bin] = size * FastMath.cos(phase);
            values[2 * bin + 1] = size * FastMath.sin(phase);
        }
        Fft.of(length).realInverse(values, false);
        int highest = indexOf(values, StatUtils.max(values));
        int deepest = indexOf(values, StatUtils.min(values));
        for (int round = 0; round < CLIPPING_ROUNDS; round++) {
            double rms = Math.sqrt(StatUtils.sumSq(values) / length);
            Arrays.setAll(values, i -> Math.max(-GAUSSIAN_CREST, Math.min(GAUSSIAN_CREST, values[i] / rms)));
            values[highest] = GAUSSIAN_CREST;
            values[deepest] = -GAUSSIAN_CREST;
        }
        return values;
    }

    /** One impulse somewhere in each stretch, so that even a short record has the stated rms. */
    private static double[] impulsive(int length, SeededRandom random) {
        double[] values = new double[length];
        int impulses = length / IMPULSE_SPACING;
        int upward = impulses / 2;
        for (int i = 0; i < impulses; i++) {
            boolean up = random.below(impulses - i) < upward;
            if (up) upward--;
            values[i * IMPULSE_SPACING + random.below(IMPULSE_SPACING)] = (up ? 1 : -1) * Math.sqrt(IMPULSE_SPACING);
        }
        return values;
    }

    private static int indexOf(double[] values, double wanted) {
        return IntStream.range(0, values.length)
                .filter(i -> values[i] == wanted)
                .findFirst()
                .orElseThrow();
    }
}
