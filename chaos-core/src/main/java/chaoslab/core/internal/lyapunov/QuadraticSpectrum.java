package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.neighbours.KdTree;
import chaoslab.core.internal.neighbours.Neighbourhood;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.stats.NormalEquations;
import java.util.Arrays;

/**
 * For smooth flows, whose curvature would bias a linear fit low: each Jacobian is the slope of a local quadratic. Brown, Bryant and Abarbanel, Phys. Rev. A 43 (1991) 2787.
 */
final class QuadraticSpectrum {
    private static final int NEIGHBOURS_PER_UNKNOWN = 4;
    private static final double RIDGE = 1e-4;

    private final Trajectory trajectory;
    private final KdTree tree;
    private final Neighbourhood near;
    private final LocalSteps steps;
    private final NormalEquations normal;
    private final double[] terms;
    private final int dimension;
    private final int unknowns;

    private QuadraticSpectrum(Trajectory trajectory, KdTree tree) {
        this.trajectory = trajectory;
        this.tree = tree;
        dimension = trajectory.dimension();
        unknowns = (dimension + 1) * (dimension + 2) / 2;
        near = new Neighbourhood(NEIGHBOURS_PER_UNKNOWN * unknowns);
        steps = new LocalSteps(dimension, near.size());
        normal = new NormalEquations(unknowns, dimension);
        terms = new double[unknowns + dimension];
    }

    static LyapunovSpectrum of(Trajectory trajectory, int[] anchors, int[] chain) {
        KdTree tree = new KdTree(trajectory, anchors);
        return Jacobians.spectrum(trajectory, tree, chain, () -> new QuadraticSpectrum(trajectory, tree)::fit);
    }

    private void fit(int point, double[] jacobians, int offset) {
        tree.nearest(point, trajectory.theilerWindow(), near);
        steps.load(trajectory, point, near);
        double radius = Math.sqrt(near.squaredDistance(near.size() - 1));
        for (double[] row : normal.rows) Arrays.fill(row, 0);
        for (int n = 0; n < steps.size; n++) {
            int term = dimension;
            terms[term++] = 1;
            for (int axis = 0; axis < dimension; axis++) {
                terms[axis] = steps.before[axis][n] / radius;
                terms[unknowns + axis] = steps.after[axis][n] / radius;
                for (int other = 0; other <= axis; other++) terms[term++] = terms[axis] * terms[other];
            }
            normal.observe(terms, 1);
        }
        // An attractor is thin, so some curvatures are not fixed by the data.
        for (int term = dimension + 1; term < unknowns; term++) normal.rows[term][term] += RIDGE;
        boolean solved = normal.solve();
        for (int i = 0; i < dimension * dimension; i++)
            jacobians[offset + i] = solved ? normal.rows[i % dimension][unknowns + i / dimension] : Double.NaN;
    }
}
