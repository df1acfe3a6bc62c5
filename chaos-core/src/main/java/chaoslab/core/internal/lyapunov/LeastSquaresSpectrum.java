package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.neighbours.KdTree;
import chaoslab.core.internal.neighbours.Neighbourhood;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.stats.NormalEquations;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** The two published methods that fit each Jacobian by plain least squares. Both are biased where the map folds. */
public final class LeastSquaresSpectrum {
    private static final int NEIGHBOURS = 30;

    private LeastSquaresSpectrum() {}

    /** Sano and Sawada, Phys. Rev. Lett. 55 (1985) 1082: a fixed number of nearest neighbours. */
    public static LyapunovSpectrum sanoSawada(Trajectory trajectory) {
        return spectrum(trajectory, new KdTree(trajectory, trajectory.steps()), NEIGHBOURS, Double.POSITIVE_INFINITY);
    }

    /** Eckmann, Kamphorst, Ruelle and Ciliberto, Phys. Rev. A 34 (1986) 4971: a ball of fixed radius, grown where it holds too few. */
    public static LyapunovSpectrum eckmannRuelle(Trajectory trajectory) {
        int[] steps = trajectory.steps();
        KdTree tree = new KdTree(trajectory, steps);
        Neighbourhood near = new Neighbourhood(NEIGHBOURS);
        double square = StatUtils.percentile(
                Arrays.stream(Trajectory.thinned(steps, 500))
                        .mapToDouble(point -> {
                            tree.nearest(point, trajectory.theilerWindow(), near);
                            return near.squaredDistance(NEIGHBOURS - 1);
                        })
                        .toArray(),
                50);
        return spectrum(trajectory, tree, 2 * NEIGHBOURS, square);
    }

    private static LyapunovSpectrum spectrum(Trajectory trajectory, KdTree tree, int most, double squaredRadius) {
        int dimension = trajectory.dimension();
        int fewest = Math.min(2 * dimension, dimension + 4);
        return Jacobians.spectrum(trajectory, tree, trajectory.chain(), () -> {
            Neighbourhood near = new Neighbourhood(most);
            LocalSteps steps = new LocalSteps(dimension, most);
            NormalEquations normal = new NormalEquations(dimension, dimension);
            return (point, jacobians, offset) -> {
                tree.nearest(point, trajectory.theilerWindow(), near);
                steps.load(trajectory, point, near);
                int count = most;
                while (count > fewest && near.squaredDistance(count - 1) > squaredRadius) count--;
                boolean solved = steps.fit(count, normal) || steps.fit(most, normal);
                for (int i = 0; i < dimension * dimension; i++)
                    jacobians[offset + i] = solved ? normal.rows[i % dimension][dimension + i / dimension] : Double.NaN;
            };
        });
    }
}
