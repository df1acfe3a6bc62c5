package chaoslab.core.internal.masking;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Where each bit begins among the map samples. A generator's edges fall anywhere in a clock, and a sample that is
 * averaged across one holds a share of two bits.
 *
 * @param boundaries the first clock that holds any of each bit, and the end of the last bit
 * @param overlaps the share of each such clock that belongs to the bit before
 */
record DataEdges(int[] boundaries, double[] overlaps) {
    /** The part of a clock over which a map sample is averaged. */
    private static final double WINDOW = 0.5;

    private static final int SMOOTHING_BITS = 150;
    private static final int BLOCK_BITS = 1000;
    private static final int TRIAL_BITS = 100;
    private static final int SHIFTS = 8;
    private static final double SHIFT_CLOCKS = 0.1;
    /** Edges count as lying inside the samples only if that leaves no more than this share of the cost. */
    private static final double BETTER = 0.7;

    static DataEdges sharp(int[] boundaries) {
        return new DataEdges(boundaries, new double[boundaries.length]);
    }

    /** Block by block, the place of the edges at which the line is explained best. It needs no knowledge of the bits. */
    static DataEdges found(LineModel.Follower follower, double[] w, BitTiming timing) {
        DataEdges edges = sharp(timing.boundaries().clone());
        double[] times = smoothed(timing.boundaries());
        for (int block = 0; block < timing.bits(); block += BLOCK_BITS) {
            int end = Math.min(times.length, block + BLOCK_BITS);
            int from = Math.max(0, (block + end - TRIAL_BITS) / 2);
            int to = Math.min(times.length, from + TRIAL_BITS);
            double[] trial = Arrays.copyOfRange(times, from, to);
            ToDoubleFunction<DataEdges> cost =
                    tried -> SequenceSearch.decide(follower, w, tried, 0).cost();
            double lowest = BETTER * cost.applyAsDouble(sharp(Arrays.copyOfRange(timing.boundaries(), from, to)));
            OptionalDouble best = OptionalDouble.empty();
            for (int step = -SHIFTS; step <= SHIFTS; step++) {
                double tried = cost.applyAsDouble(at(trial, step * SHIFT_CLOCKS, w.length));
                if (tried >= lowest) continue;
                lowest = tried;
                best = OptionalDouble.of(step * SHIFT_CLOCKS);
            }
            if (best.isPresent())
                edges.replace(block, at(Arrays.copyOfRange(times, block, end), best.getAsDouble(), w.length));
        }
        return edges;
    }

    int bits() {
        return boundaries.length - 1;
    }

    private void replace(int first, DataEdges part) {
        System.arraycopy(part.boundaries, 0, boundaries, first, part.boundaries.length);
        System.arraycopy(part.overlaps, 0, overlaps, first, part.overlaps.length);
    }

    /** @param times of the edges in clocks, where sample n is centred on n */
    private static DataEdges at(double[] times, double shift, int clocks) {
        DataEdges edges = sharp(new int[times.length]);
        for (int bit = 0; bit < times.length; bit++) {
            double time = times[bit] + shift;
            edges.boundaries[bit] = (int) Math.max(0, Math.min(clocks, Math.ceil(time - WINDOW / 2)));
            edges.overlaps[bit] = Math.max(0, Math.min(1, 0.5 + (time - edges.boundaries[bit]) / WINDOW));
        }
        return edges;
    }

    /** A boundary is a whole clock. A straight line through its neighbours gives the fraction. */
    private static double[] smoothed(int[] boundaries) {
        double[] times = new double[boundaries.length];
        for (int first = 0; first < times.length; first += SMOOTHING_BITS) {
            SimpleRegression line = new SimpleRegression();
            for (int bit = Math.max(0, first - SMOOTHING_BITS);
                    bit < Math.min(times.length, first + 2 * SMOOTHING_BITS);
                    bit++) line.addData(bit, boundaries[bit] - 0.5);
            for (int bit = first; bit < Math.min(times.length, first + SMOOTHING_BITS); bit++)
                times[bit] = line.predict(bit);
        }
        return times;
    }
}
