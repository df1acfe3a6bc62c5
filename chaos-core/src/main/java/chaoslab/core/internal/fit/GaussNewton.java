package chaoslab.core.internal.fit;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.stats.NormalEquations;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Gauss-Newton steps on the distances from the map, with Tukey's weights against steps that noise put on the wrong branch. */
final class GaussNewton {
    private static final int MOST_ROUNDS = 40;
    private static final double OUTLIER = 5;
    private static final double DIFFERENCE_STEP = 1e-7;
    private static final int BLOCK = 25;

    private final StepModel model;
    private final int[] points;
    /** Indices of the unknowns that may move. */
    private final int[] free;

    GaussNewton(StepModel model, int[] points, int[] free) {
        this.model = model;
        this.points = points;
        this.free = free;
    }

    double[] from(double[] start) {
        double[] p = start.clone();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Cancellation.check();
            double noise = model.noise(p, Trajectory.thinned(points, 5000));
            NormalEquations normal = new NormalEquations(free.length, 1);
            visit(p, noise, (index, terms, weight, slope) -> normal.observe(terms, weight));
            for (int i = 0; i < free.length; i++)
                normal.rows[i][i] += 1e-7 * (normal.rows[i][i] + 1e-1 * points.length);
            if (!normal.solve()) break;
            double largest = 0;
            for (int i = 0; i < free.length; i++) {
                double step = normal.rows[i][free.length];
                p[free[i]] -= Math.max(-0.1, Math.min(0.1, step));
                if (free[i] == StepModel.BETA) p[free[i]] = Math.max(0.002, Math.min(0.998, p[free[i]]));
                largest = Math.max(largest, Math.abs(step));
            }
            if (largest < 0.05 * noise / Math.sqrt(points.length)) break;
        }
        return p;
    }

    /** Sandwich errors, over blocks of steps: one noisy sample enters several distances, so they are not independent. */
    double[] errors(double[] p) {
        int size = free.length;
        NormalEquations curvature = new NormalEquations(size, size);
        double[][] scores = new double[points.length / BLOCK + 1][size];
        visit(p, model.noise(p, points), (index, terms, weight, slope) -> {
            for (int i = 0; i < size; i++) {
                scores[index / BLOCK][i] += weight * terms[size] * terms[i];
                for (int j = 0; j < size; j++) curvature.rows[i][j] += slope * terms[i] * terms[j];
            }
        });
        for (int i = 0; i < size; i++) {
            curvature.rows[i][i] += 1e-8 * points.length;
            curvature.rows[i][size + i] = 1;
        }
        double[] errors = new double[StepModel.UNKNOWNS];
        Arrays.fill(errors, Double.NaN);
        if (!curvature.solve()) return errors;
        for (int i = 0; i < size; i++) {
            double[] inverse = Arrays.copyOfRange(curvature.rows[i], size, 2 * size);
            errors[free[i]] = Math.sqrt(Stream.of(scores)
                    .mapToDouble(score -> MathArrays.linearCombination(score, inverse))
                    .map(shift -> shift * shift)
                    .sum());
        }
        return errors;
    }

    private interface Visitor {
        /**
         * @param terms the distance's derivatives, then the distance
         * @param slope of weight times distance
         */
        void step(int index, double[] terms, double weight, double slope);
    }

    private void visit(double[] p, double noise, Visitor visitor) {
        double[][] perturbed = Arrays.stream(free)
                .mapToObj(unknown -> {
                    double[] copy = p.clone();
                    copy[unknown] += DIFFERENCE_STEP;
                    return copy;
                })
                .toArray(double[][]::new);
        double[] terms = new double[free.length + 1];
        for (int index = 0; index < points.length; index++) {
            for (int output = 0; output < 3; output++) {
                int branch = model.branch(p, points[index], output);
                double distance = model.distance(p, points[index], output, branch);
                double share = distance * distance / (OUTLIER * OUTLIER * noise * noise);
                if (!(share < 1)) continue;
                for (int i = 0; i < free.length; i++)
                    terms[i] = !affects(free[i], output)
                            ? 0
                            : (model.distance(perturbed[i], points[index], output, branch) - distance)
                                    / DIFFERENCE_STEP;
                terms[free.length] = distance;
                visitor.step(index, terms, (1 - share) * (1 - share), (1 - share) * (1 - 5 * share));
            }
        }
    }

    private static boolean affects(int unknown, int output) {
        if (unknown < StepModel.BETA) return unknown / 3 == output;
        boolean settling = unknown >= StepModel.SETTLING && unknown < StepModel.MEMORY;
        return !settling || unknown - StepModel.SETTLING == output;
    }
}
