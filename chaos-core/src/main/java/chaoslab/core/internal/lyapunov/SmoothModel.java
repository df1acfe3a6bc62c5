package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.neighbours.Trajectory;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/**
 * One smooth function for the whole attractor, which takes a state and its delays to the next step: cubic radial functions and
 * a plane, by least squares. All the data share in every slope, and further delays average the noise, so noise flattens it far
 * less than it does a local fit. Casdagli, Physica D 35 (1989) 335.
 */
final class SmoothModel {

    private static final int ROWS_A_CENTRE = 12;
    private static final int MOST_ROWS = 15_000;
    private static final int MOST_STEPS = 15_000;
    private static final double RIDGE = 1e-12;

    private final Trajectory trajectory;
    private final int channels;
    private final int dimension;
    private final double[][] centres;
    /** By channel: one for each centre, one for each axis, and a constant. */
    private final double[][] weights;

    private final double residual;
    private final double tail;

    /** @param channels the leading axes, of which the others are delays */
    SmoothModel(Trajectory trajectory, int channels, int mostCentres) {
        this.trajectory = trajectory;
        this.channels = channels;
        dimension = trajectory.dimension();
        int[] rows = Trajectory.thinned(trajectory.steps(), MOST_ROWS);
        centres = Arrays.stream(
                        spreadOut(Trajectory.thinned(rows, 4000), Math.min(mostCentres, rows.length / ROWS_A_CENTRE)))
                .mapToObj(this::state)
                .toArray(double[][]::new);
        weights = fit(rows);
        double[] terms = new double[size()];
        int[] tried = Trajectory.thinned(rows, 3000);
        double[] squares = new double[tried.length];
        for (int i = 0; i < tried.length; i++) {
            terms(tried[i], terms);
            for (int channel = 0; channel < channels; channel++)
                squares[i] +=
                        FastMath.pow(trajectory.next(tried[i], channel) - QrAccumulator.dot(terms, weights[channel]), 2)
                                / channels;
        }
        // Fitted rows look better than new ones would.
        residual = Math.sqrt(StatUtils.mean(squares)) / (1 - (double) size() / rows.length);
        tail = Math.sqrt(StatUtils.mean(squares) / StatUtils.percentile(squares, 50));
    }

    /** The rms miss over the median one: 1.5 for noise, and far more where the map jumps. */
    double tail() {
        return tail;
    }

    double medianResidual() {
        return residual / tail;
    }

    /** The rms miss of one step, for a channel. */
    double residual() {
        return residual;
    }

    /** The largest exponents along the record, a step. */
    LyapunovSpectrum spectrum(int count) {

        int stride = trajectory.stride();

        int[] chain = trajectory.chain();
        chain = Arrays.copyOf(chain, Math.min(chain.length, MOST_STEPS));
        QrAccumulator growth = new QrAccumulator(dimension, Math.min(count, dimension), chain.length);
        double[] jacobian = new double[dimension * dimension];
        for (int axis = channels; axis < dimension; axis++) jacobian[axis * dimension + axis - channels] = 1;
        for (int i = 0; i < chain.length; i++) {
            if (i > 0 && chain[i] != chain[i - 1] + stride) growth.interrupt();
            slopes(state(chain[i]), jacobian);
            growth.accept(jacobian, 0);
        }
        return growth.spectrum();
    }

    private int size() {
        return centres.length + dimension + 1;
    }

    private double[] state(int point) {
        double[] state = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) state[axis] = trajectory.at(point, axis);
        return state;
    }

    /** Each next point is the one farthest from those taken, so that rarely visited parts get centres too. */
    private int[] spreadOut(int[] points, int count) {
        double[] nearest = new double[points.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        IntStream.Builder taken = IntStream.builder();
        for (int n = 0, next = 0; n < count && nearest[next] > 0; n++) {
            int centre = points[next];
            taken.add(centre);
            for (int i = 0; i < points.length; i++) {
                nearest[i] = Math.min(nearest[i], trajectory.squaredDistance(points[i], centre));
            }
            for (int i = 0; i < points.length; i++) if (nearest[i] > nearest[next]) next = i;
        }
        return taken.build().toArray();
    }

    private double[][] fit(int[] rows) {
        int size = size();
        double[][] normal = new double[size][size];
        double[][] sides = new double[channels][size];
        double[][] block = new double[4][size];
        for (int first = 0; first + block.length <= rows.length; first += block.length) {
            if (first % 1024 == 0) Cancellation.check();
            for (int i = 0; i < block.length; i++) {
                terms(rows[first + i], block[i]);
                for (int channel = 0; channel < channels; channel++) {
                    double next = trajectory.next(rows[first + i], channel);
                    for (int term = 0; term < size; term++) sides[channel][term] += next * block[i][term];
                }
            }
            for (int row = 0; row < size; row++) addRow(normal[row], row, block[0], block[1], block[2], block[3]);
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < row; column++) normal[column][row] = normal[row][column];
            normal[row][row] += RIDGE * (normal[row][row] + rows.length);
        }
        DecompositionSolver solver =
                new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1, 0).getSolver();
        return Stream.of(sides)
                .map(side -> solver.solve(new ArrayRealVector(side, false)).toArray())
                .toArray(double[][]::new);
    }

    /** Four observations at once, which spares three passes over the sums. */
    private static void addRow(double[] sums, int row, double[] a, double[] b, double[] c, double[] d) {
        double fa = a[row];
        double fb = b[row];
        double fc = c[row];
        double fd = d[row];
        for (int column = 0; column <= row; column++)
            sums[column] += fa * a[column] + fb * b[column] + fc * c[column] + fd * d[column];
    }

    private void terms(int point, double[] into) {
        double[] state = state(point);
        for (int i = 0; i < centres.length; i++) {
            double square = squaredDistance(state, centres[i]);
            into[i] = square * Math.sqrt(square);
        }
        System.arraycopy(state, 0, into, centres.length, dimension);
        into[into.length - 1] = 1;
    }

    private void slopes(double[] state, double[] jacobian) {
        for (int channel = 0; channel < channels; channel++)
            System.arraycopy(weights[channel], centres.length, jacobian, channel * dimension, dimension);
        for (int i = 0; i < centres.length; i++) {
            double distance = Math.sqrt(squaredDistance(state, centres[i]));
            for (int channel = 0; channel < channels; channel++) {
                double factor = 3 * distance * weights[channel][i];
                for (int axis = 0; axis < dimension; axis++)
                    jacobian[channel * dimension + axis] += factor * (state[axis] - centres[i][axis]);
            }
        }
    }

    private static double squaredDistance(double[] a, double[] b) {
        double square = 0;
        for (int axis = 0; axis < a.length; axis++) square += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        return square;
    }
}
