package chaoslab.core.internal.masking;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Moves recovered timing onto the data's edges, with no knowledge of the bits. A search through the line needs them to the
 * clock, and the phase of long or noisy bits is some clocks off.
 */
final class TimingRefinement {
    /** The parts of a record in which the edges are placed separately. */
    private static final int PARTS = 8;

    private static final int MOST_SEARCHED_CLOCKS = 2000;
    private static final int FEWEST_SEARCHED_BITS = 10;
    private static final int FARTHEST_SEARCHED = 2;
    private static final int ROUNDS = 3;
    /** Rough data is clean if so large a fraction of its steps lies at the bits' boundaries. */
    private static final double CLEAN_STEPS = 0.98;

    private TimingRefinement() {}

    /** @param rough the data at each clock as 0 or 1 */
    static BitTiming of(BitTiming recovered, double statedClocksPerBit, double[] rough, double[] w, LineModel guess) {
        int farthest = (int) (statedClocksPerBit / 4);
        if (recovered.bits() < 2 * PARTS || farthest == 0) return recovered;
        double[] means = recovered.means(0, n -> rough[n]);
        BitTiming best = farthest <= FARTHEST_SEARCHED
                ? recovered
                : through(
                        edges(recovered, (from, to) -> sharpestOffset(recovered, rough, means, from, to, farthest)),
                        w.length);
        LineModel.Observer observer = guess.likeliestFold(w).observer();
        int range = Math.min(farthest, FARTHEST_SEARCHED);
        double lowest = cost(observer, w, best.boundaries());
        for (int round = 0; round < ROUNDS; round++) {
            BitTiming before = best;
            SimpleRegression edges = edges(before, (from, to) -> likeliestOffset(before, observer, w, from, to, range));
            // The stated rate is often exact, and a fitted one never is.
            double middle = before.bits() / 2.0;
            BitTiming asStated =
                    from(edges.predict(middle) - middle * statedClocksPerBit, statedClocksPerBit, w.length);
            for (BitTiming tried : List.of(asStated, through(edges, w.length))) {
                double cost = cost(observer, w, tried.boundaries());
                if (cost < lowest) best = tried;
                lowest = Math.min(lowest, cost);
            }
            if (best.equals(before)) break;
        }
        return snapped(best, rough);
    }

    /** A straight line through the boundaries, each moved by the offset of its part, which is given by its first bit and its end. */
    private static SimpleRegression edges(BitTiming timing, IntBinaryOperator offsetOf) {
        SimpleRegression edges = new SimpleRegression();
        for (int part = 0; part < PARTS; part++) {
            int from = 1 + part * (timing.bits() - 1) / PARTS;
            int to = 1 + (part + 1) * (timing.bits() - 1) / PARTS;
            int offset = offsetOf.applyAsInt(from, to);
            for (int bit = from; bit < to; bit++) edges.addData(bit, timing.boundaries()[bit] + offset);
        }
        return edges;
    }

    private static BitTiming through(SimpleRegression edges, int clocks) {
        return from(edges.getIntercept(), edges.getSlope(), clocks);
    }

    /** Without the bits that begin before the record does. */
    private static BitTiming from(double start, double clocksPerBit, int clocks) {
        return BitTiming.even(start - clocksPerBit * Math.floor((start + 0.5) / clocksPerBit), clocksPerBit, clocks);
    }

    /** Per clock. */
    private static double cost(LineModel.Observer observer, double[] w, int[] boundaries) {
        return ViterbiDetector.decide(observer, w, DataEdges.sharp(boundaries), 0)
                        .cost()
                / (boundaries[boundaries.length - 1] - boundaries[0]);
    }

    /** Each clock counts towards the bit before if it is nearer to that bit's mean. */
    private static int sharpestOffset(
            BitTiming timing, double[] rough, double[] means, int from, int to, int farthest) {
        int best = -farthest;
        double gain = 0;
        for (int offset = -farthest; offset < farthest; offset++) {
            for (int bit = from; bit < to; bit++) {
                double middle = (means[bit - 1] + means[bit]) / 2;
                gain += (means[bit - 1] - means[bit]) * (rough[timing.boundaries()[bit] + offset] - middle);
            }
            if (gain <= 0) continue;
            gain = 0;
            best = offset + 1;
        }
        return best;
    }

    /** The offset at which a search explains the middle of the part best. The ends stay, so that each covers the same clocks. */
    private static int likeliestOffset(
            BitTiming timing, LineModel.Observer observer, double[] w, int from, int to, int range) {
        int bits =
                Math.min(to - from, (int) Math.max(FEWEST_SEARCHED_BITS, MOST_SEARCHED_CLOCKS / timing.clocksPerBit()));
        int first = (from + to - bits) / 2;
        IntToDoubleFunction costAt = offset -> {
            int[] boundaries = Arrays.copyOfRange(timing.boundaries(), first, first + bits + 1);
            for (int bit = 1; bit < bits; bit++) boundaries[bit] += offset;
            return cost(observer, w, boundaries);
        };
        return IntStream.rangeClosed(-range, range)
                .mapToObj(offset -> Map.entry(offset, costAt.applyAsDouble(offset)))
                .min(Map.Entry.<Integer, Double>comparingByValue().thenComparing(each -> Math.abs(each.getKey())))
                .orElseThrow()
                .getKey();
    }

    /** Where a bit is not whole clocks, even a small error of phase rounds some edges to the wrong clock. Clean data shows which. */
    private static BitTiming snapped(BitTiming timing, double[] rough) {
        IntPredicate isStep = n -> n > 0 && n < rough.length && rough[n] != rough[n - 1];
        int[] snapped = Arrays.stream(timing.boundaries())
                .map(boundary -> IntStream.of(boundary, boundary - 1, boundary + 1)
                        .filter(isStep)
                        .findFirst()
                        .orElse(boundary))
                .toArray();
        long steps = IntStream.range(0, rough.length).filter(isStep).count();
        long onBoundaries = Arrays.stream(snapped).filter(isStep).count();
        return (double) onBoundaries > CLEAN_STEPS * (double) steps ? new BitTiming(snapped) : timing;
    }
}
