package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.neighbours.KdTree;
import chaoslab.core.internal.neighbours.Trajectory;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * A branch narrower than a neighbourhood is outvoted there, and its steps stray from every plane. Among themselves they lie on a
 * plane again, and a steep one.
 */
final class SteepBranches {
    private static final int NEIGHBOURS = 16;
    /** Steps taken together. Among more, the neighbours would no longer span the branch. */
    private static final int BLOCK = 10_000;
    /** Times the usual length of a row. */
    private static final double STEEP = 2;

    private static final int FEWEST_STRAYS = 24;
    /** From the median miss of a fit that has picked its own inliers to the rms of the noise. */
    private static final double RMS_PER_MEDIAN = 2;

    private static final double LEAST_EXPLAINED = 0.5;
    /** In nats, for a step that still strays and for one that was refitted. */
    private static final double HIDDEN_IF_STRAY = 5;

    private static final double HIDDEN_IF_REFITTED = 1.1;

    private final Trajectory trajectory;
    private final ConsensusFit.Proposals first;
    private final int dimension;
    private int straying;
    private int refitted;

    SteepBranches(Trajectory trajectory, ConsensusFit.Proposals first) {
        this.trajectory = trajectory;
        this.first = first;
        dimension = trajectory.dimension();
    }

    /** The nats that all the steps so far may hide from an exponent. A steep step counts most towards the largest. */
    double hiddenStretch(int rank) {
        double byStrays = HIDDEN_IF_STRAY * straying * (rank == 0 ? 2 : 1);
        return (byStrays + HIDDEN_IF_REFITTED * refitted) / dimension;
    }

    void refit(int[] points, double[] jacobians) {
        int blocks = Math.max(1, points.length / BLOCK);
        for (int block = 0; block < blocks; block++) {
            int from = block * (points.length / blocks);
            int to = block == blocks - 1 ? points.length : from + points.length / blocks;
            double[] own = Arrays.copyOfRange(jacobians, from * dimension * dimension, to * dimension * dimension);
            for (int output = 0; output < dimension; output++) refit(Arrays.copyOfRange(points, from, to), own, output);
            System.arraycopy(own, 0, jacobians, from * dimension * dimension, own.length);
        }
    }

    private void refit(int[] points, double[] jacobians, int output) {
        IntUnaryOperator row = i -> (i * dimension + output) * dimension;
        int[] strays = IntStream.range(0, points.length)
                .filter(i -> first.isStray(points[i], output))
                .toArray();
        straying += strays.length;
        if (strays.length < FEWEST_STRAYS) return;
        double[] lengths = IntStream.range(0, points.length)
                .mapToDouble(i -> Math.sqrt(StatUtils.sumSq(jacobians, row.applyAsInt(i), dimension)))
                .toArray();
        double steep = STEEP * StatUtils.percentile(lengths, 50);
        int[] branch = IntStream.range(0, points.length)
                .filter(i -> lengths[i] > steep || first.isStray(points[i], output))
                .toArray();
        int[] anchors = Arrays.stream(branch).map(i -> points[i]).toArray();
        ConsensusFit.Proposals second = new ConsensusFit.Proposals(trajectory, anchors);
        ConsensusFit fit = new ConsensusFit(trajectory, new KdTree(trajectory, anchors), NEIGHBOURS, second);
        double variance = StatUtils.variance(Arrays.stream(anchors)
                .mapToDouble(point -> trajectory.next(point, output))
                .toArray());
        for (int i : branch) {
            fit.propose(points[i]);
            double[] slopes = second.slopes(points[i], output);
            // Noise on the inputs flattens a slope by the share of the variance that it leaves unexplained.
            double explained = 1 - FastMath.pow(RMS_PER_MEDIAN * second.median(points[i], output), 2) / variance;

            if (MathArrays.safeNorm(slopes) > steep && explained > LEAST_EXPLAINED) {
                System.arraycopy(MathArrays.scale(1 / explained, slopes), 0, jacobians, row.applyAsInt(i), dimension);
                if (first.isStray(points[i], output)) {
                    straying--;
                    refitted++;
                }
            }
        }
    }
}
