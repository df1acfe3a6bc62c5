package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.SeededRandom;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;

/** Records whose exponents are known from the literature. */
public final class KnownSystems {
    public static final double LORENZ_STEP = 0.01;

    private KnownSystems() {}

    public static double[][] board(double beta, double settling, int steps, long seed) {
        return new HyperchaoticMap(MapParameters.IDEAL.with(Parameter.BETA, beta), settling)
                .orbit(steps, new SeededRandom(seed));
    }

    /** With 10 mV of noise, and 8 bits over +-2.5 V. */
    public static double[][] throughScope(double[][] orbit) {
        return noisy(orbit, 0.01, 5.0 / 256);
    }

    public static double[][] noisy(double[][] orbit, double sigma, double step) {
        SeededRandom random = new SeededRandom(orbit[0].length, Double.doubleToLongBits(orbit[0][0]));
        return Stream.of(orbit)
                .map(axis -> Arrays.stream(axis)
                        .map(volts -> Math.rint((volts + sigma * random.gaussian()) / step) * step)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Sampled every 0.2 units of time. */
    public static double[] vanDerPol(double damping, int samples) {
        double[] values = new double[samples];
        double x = 2;
        double speed = 0;
        for (int n = -500; n < samples; n++) {
            for (int i = 0; i < 2000; i++) {
                speed += 1e-4 * (damping * (1 - x * x) * speed - x);
                x += 1e-4 * speed;
            }
            values[Math.max(0, n)] = x;
        }
        return values;
    }

    public static double[][] henon(int steps) {
        return orbit(steps, s -> new double[] {1 - 1.4 * s[0] * s[0] + s[1], 0.3 * s[0]}, 0.1, 0.1);
    }

    public static double[][] logistic(double r, int steps) {
        return orbit(steps, s -> new double[] {r * s[0] * (1 - s[0])}, 0.123);
    }

    public static double[][] lorenz(int steps, double step) {
        FirstOrderDifferentialEquations flow = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return 3;
            }

            @Override
            public void computeDerivatives(double time, double[] s, double[] rate) {
                rate[0] = 10 * (s[1] - s[0]);
                rate[1] = s[0] * (28 - s[2]) - s[1];
                rate[2] = s[0] * s[1] - 8.0 / 3 * s[2];
            }
        };
        return orbit(steps, s -> new ClassicalRungeKuttaIntegrator(step).singleStep(flow, 0, s, step), 1, 1, 20);
    }

    private static double[][] orbit(int steps, UnaryOperator<double[]> map, double... start) {
        return MatrixUtils.createRealMatrix(
                        Stream.iterate(start, map).skip(2000).limit(steps).toArray(double[][]::new))
                .transpose()
                .getData();
    }
}
