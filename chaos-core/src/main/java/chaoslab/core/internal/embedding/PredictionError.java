package chaoslab.core.internal.embedding;

import chaoslab.core.internal.neighbours.KdTree;
import chaoslab.core.internal.neighbours.Neighbourhood;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.stats.NormalEquations;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How well the present tells the future. Errors are relative to the signal's spread, so about 1 for noise.
 *
 * @param falseShare of nearest neighbours, that part at once
 * @param error of the mean of four neighbours' futures
 * @param linearError of the best linear rule, which is as good for filtered noise
 */
public record PredictionError(double falseShare, double error, double linearError) {
    private static final int TRIED = 1500;
    private static final int MOST_REFERENCES = 10_000;
    private static final int NEIGHBOURS = 4;
    private static final double FALSE_STRETCH = 10;
    private static final double SMALL_MISS = 0.2;
    private static final double LARGE_MISS = 1;

    /** @param channels the leading axes, which are all that a step has to predict */
    static PredictionError of(Trajectory trajectory, int channels) {
        // Over one step, anything smooth is predictable.
        int ahead = trajectory.stride() == 1 ? 1 : 3;
        int[] references = Trajectory.thinned(trajectory.points(1, ahead), MOST_REFERENCES);
        if (references.length < 2 * trajectory.theilerWindow() + 50) return new PredictionError(1, 1, 1);
        KdTree tree = new KdTree(trajectory, references);
        int[] tried = Trajectory.thinned(references, TRIED);
        int horizon = ahead * trajectory.stride();
        double variance = IntStream.range(0, channels)
                .mapToDouble(axis -> StatUtils.populationVariance(column(trajectory, tried, horizon, axis)))
                .sum();
        Neighbourhood near = new Neighbourhood(NEIGHBOURS);
        double misses = 0;
        int parted = 0;
        for (int point : tried) {
            tree.nearest(point, trajectory.theilerWindow(), near);
            double apart = 0;
            for (int axis = 0; axis < channels; axis++) {
                double miss = trajectory.at(point + horizon, axis);
                for (int rank = 0; rank < NEIGHBOURS; rank++)
                    miss -= trajectory.at(near.point(rank) + horizon, axis) / NEIGHBOURS;
                misses += miss * miss;
                double step = trajectory.next(point, axis) - trajectory.next(near.point(0), axis);
                apart += step * step;
            }
            if (apart
                    > Math.min(
                            LARGE_MISS * LARGE_MISS * variance / channels,
                            Math.max(
                                    SMALL_MISS * SMALL_MISS * variance,
                                    FALSE_STRETCH * FALSE_STRETCH * near.squaredDistance(0)))) parted++;
        }
        double linear = IntStream.range(0, channels)
                .mapToDouble(axis ->
                        linearMiss(trajectory, tried, column(trajectory, tried, horizon, axis), Math.sqrt(variance)))
                .sum();
        return new PredictionError(
                (double) parted / tried.length,
                Math.sqrt(misses / tried.length / variance),
                Math.sqrt(linear / variance));
    }

    private static double linearMiss(Trajectory trajectory, int[] points, double[] later, double scale) {
        int size = trajectory.dimension() + 1;
        NormalEquations normal = new NormalEquations(size, 1);
        double[][] rows = new double[points.length][size + 1];
        for (int i = 0; i < points.length; i++) {
            for (int axis = 0; axis < size - 1; axis++)
                rows[i][axis] = (trajectory.at(points[i], axis) - trajectory.at(points[0], axis)) / scale;
            rows[i][size - 1] = 1;
            rows[i][size] = later[i];
            normal.observe(rows[i], 1);
        }
        for (int i = 0; i < size; i++) normal.rows[i][i] += 1e-7 * points.length;
        if (!normal.solve()) return StatUtils.populationVariance(later);
        double squares = 0;
        for (double[] row : rows) {
            double miss = row[size];
            for (int i = 0; i < size; i++) miss -= normal.rows[i][size] * row[i];
            squares += miss * miss;
        }
        return squares / points.length;
    }

    private static double[] column(Trajectory trajectory, int[] points, int shift, int axis) {
        return Arrays.stream(points)
                .mapToDouble(point -> trajectory.at(point + shift, axis))
                .toArray();
    }
}
