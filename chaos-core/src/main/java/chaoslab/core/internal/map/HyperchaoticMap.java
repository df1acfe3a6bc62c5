package chaoslab.core.internal.map;

import static chaoslab.core.internal.map.Parameter.A;
import static chaoslab.core.internal.map.Parameter.B;
import static chaoslab.core.internal.map.Parameter.BETA;
import static chaoslab.core.internal.map.Parameter.C;
import static chaoslab.core.internal.map.Parameter.GAIN_DY;
import static chaoslab.core.internal.map.Parameter.GAIN_XZ;
import static chaoslab.core.internal.map.Parameter.GAIN_YZ;
import static chaoslab.core.internal.map.Parameter.GAMMA;
import static chaoslab.core.internal.map.Parameter.OFFSET_X;
import static chaoslab.core.internal.map.Parameter.OFFSET_Y;
import static chaoslab.core.internal.map.Parameter.OFFSET_Z;

import chaoslab.core.internal.random.SeededRandom;

/** One board's equations. A state is the array {x, y, z} in volts; d is z on a drive and w - gamma x on a response. */
public final class HyperchaoticMap {
    private final MapParameters p;
    private final Fold fold;
    private final double k;

    public HyperchaoticMap(MapParameters parameters, double settling) {
        p = parameters;
        fold = new Fold(p.middle(), p.span(), p.get(BETA));
        k = settling;
    }

    /** Advances {@code state} by one clock. */
    public void step(double[] state, double d) {
        double x = state[0];
        double y = state[1];
        state[0] += k * (fold.at(intoX(x, d)) + p.get(OFFSET_X) - x);
        state[1] += k * (fold.at(intoY(y, d)) + p.get(OFFSET_Y) - y);
        state[2] += k * (fold.at(intoZ(x, y)) + p.get(OFFSET_Z) - state[2]);
    }

    /** gamma x + z, which a drive sends and a response compares with the line. */
    public double output(double[] state) {
        return p.get(GAMMA) * state[0] + state[2];
    }

    /** A drive's Jacobian at {@code state}, by rows. */
    public double[] jacobian(double[] state) {
        double sx = k * fold.slope(intoX(state[0], state[2]));
        double sy = k * fold.slope(intoY(state[1], state[2]));
        double sz = k * fold.slope(intoZ(state[0], state[1]));
        double kept = 1 - k;
        return new double[] {
            kept + sx * p.get(A),
            0,
            sx * p.get(B),
            0,
            kept + sy * p.get(C),
            sy * p.get(GAIN_DY),
            sz * p.get(GAIN_XZ),
            sz * p.get(GAIN_YZ),
            kept
        };
    }

    /** The columns x, y and z of a free-running drive, once it has left its starting point behind. */
    public double[][] orbit(int steps, SeededRandom random) {
        double[] state = {random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1)};
        double[][] columns = new double[3][steps];
        for (int n = -1000; n < steps; n++) {
            step(state, state[2]);
            for (int axis = 0; n >= 0 && axis < 3; axis++) columns[axis][n] = state[axis];
        }
        return columns;
    }

    private double intoX(double x, double d) {
        return p.get(A) * x + p.get(B) * d;
    }

    private double intoY(double y, double d) {
        return p.get(C) * y + p.get(GAIN_DY) * d;
    }

    private double intoZ(double x, double y) {
        return p.get(GAIN_XZ) * x + p.get(GAIN_YZ) * y;
    }
}
