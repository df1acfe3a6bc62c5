package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.text.NameParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * Chaotic systems from the literature. The true exponent is how fast the equations part two orbits that are kept a hair apart.
 * The estimator was tuned on those at even places only.
 */
public enum TextbookSystem {
    LOGISTIC(0, 1, s -> new double[] {4 * s[0] * (1 - s[0])}, 0.3),
    TENT(0, 1, s -> new double[] {1.9 * Math.min(s[0], 1 - s[0])}, 0.3),
    WEAK_LOGISTIC(0, Double.NaN, s -> new double[] {3.58 * s[0] * (1 - s[0])}, 0.3),
    RICKER(0, Double.NaN, s -> new double[] {20 * s[0] * Math.exp(-s[0])}, 0.3),
    HENON(0, 1.22, s -> new double[] {1 - 1.4 * s[0] * s[0] + s[1], 0.3 * s[0]}, 0, 0.1),
    LOZI(0, 1.38, s -> new double[] {1 - 1.7 * Math.abs(s[0]) + 0.5 * s[1], s[0]}, 0, 0.1),
    IKEDA(0, 1.69, TextbookSystem::ikeda, 0.1, 0.1),
    TINKERBELL(
            0,
            1.33,
            s -> new double[] {
                s[0] * s[0] - s[1] * s[1] + 0.9 * s[0] - 0.6 * s[1], 2 * s[0] * s[1] + 2 * s[0] + 0.5 * s[1]
            },
            0,
            0.5),
    LORENZ(
            0.02,
            2.05,
            s -> new double[] {10 * (s[1] - s[0]), s[0] * (28 - s[2]) - s[1], s[0] * s[1] - 8 * s[2] / 3},
            1,
            1,
            20),
    LORENZ_Z(
            0.02,
            2.05,
            s -> new double[] {s[1] * s[2] - 8 * s[0] / 3, 10 * (s[2] - s[1]), s[1] * (28 - s[0]) - s[2]},
            20,
            1,
            1),
    ROSSLER(0.2, 1.99, s -> new double[] {-s[1] - s[2], s[0] + 0.2 * s[1], 0.2 + s[2] * (s[0] - 5.7)}, -9, 0, 0),
    CHEN(
            0.01,
            2.15,
            s -> new double[] {35 * (s[1] - s[0]), -7 * s[0] - s[0] * s[2] + 28 * s[1], s[0] * s[1] - 3 * s[2]},
            -10,
            0,
            37),
    CHUA(
            0.05,
            2.1,
            s -> new double[] {
                9 * (s[1] - 2 * s[0] / 7 + 3 * (Math.abs(s[0] + 1) - Math.abs(s[0] - 1)) / 14),
                s[0] - s[1] + s[2],
                -100 * s[1] / 7
            },
            0,
            0,
            0.6),
    JERK(0.2, 2.13, s -> new double[] {s[1], s[2], -0.6 * s[2] - s[1] + Math.abs(s[0]) - 1}, 0, 0, 0),
    UEDA(
            0.2,
            Double.NaN,
            s -> new double[] {s[1], -s[0] * s[0] * s[0] - 0.05 * s[1] + 7.5 * Math.sin(s[2]), 1},
            2.5,
            0,
            0),
    DUFFING(
            0.3,
            2.33,
            s -> new double[] {s[1], s[0] - s[0] * s[0] * s[0] - 0.25 * s[1] + 0.4 * Math.sin(s[2]), 1},
            0.2,
            0,
            0),
    MACKEY_GLASS(
            0,
            2,
            TextbookSystem::mackeyGlass,
            DoubleStream.generate(() -> 0.9).limit(171).toArray()),
    HALVORSEN(
            0.04,
            2.11,
            s -> new double[] {
                -1.27 * s[0] - 4 * s[1] - 4 * s[2] - s[1] * s[1],
                -1.27 * s[1] - 4 * s[2] - 4 * s[0] - s[2] * s[2],
                -1.27 * s[2] - 4 * s[0] - 4 * s[1] - s[0] * s[0]
            },
            -5,
            0,
            0);

    public static final int POINTS = 15_000;
    private static final int SUBSTEPS = 8;
    private static final double HAIR = 1e-8;

    private final double interval;
    private final double dimension;

    @SuppressWarnings("ImmutableEnumChecker")
    private final UnaryOperator<double[]> rule;

    @SuppressWarnings("ImmutableEnumChecker")
    private final double[] start;

    /**
     * @param interval between a flow's samples; 0 for a map
     * @param dimension the published correlation dimension
     */
    TextbookSystem(double interval, double dimension, UnaryOperator<double[]> rule, double... start) {
        this.interval = interval;
        this.dimension = dimension;
        this.rule = rule;
        this.start = start;
    }

    /** Writes every series and its truth into a folder, for docs/benchmarks/textbook.py. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        List<String> truths = new ArrayList<>();
        for (TextbookSystem system : values()) {
            String name = NameParser.label(system);
            truths.add(name + "," + system.exponent());
            for (String kind : List.of("clean", "noisy"))
                Files.write(
                        folder.resolve(name + "-" + kind + ".csv"),
                        Arrays.stream(system.series(kind.equals("noisy"), 3))
                                .mapToObj(Double::toString)
                                .toList());
        }
        Files.write(folder.resolve("truths.txt"), truths);
    }

    public double dimension() {
        return dimension;
    }

    /** The first variable. Noisy is noise of 1 % of its standard deviation, and then 8 bits. */
    public double[] series(boolean noisy, int seed) {
        double[] state = start;
        double[] values = new double[POINTS];
        for (int n = -2000 * seed; n < POINTS; n++) {
            state = step(state);
            values[Math.max(0, n)] = state[0];
        }
        if (!noisy) return values;
        SeededRandom random = new SeededRandom(seed);
        double sigma = 0.01 * Math.sqrt(StatUtils.variance(values));
        double step = 1.1 * (StatUtils.max(values) - StatUtils.min(values)) / 256;
        return Arrays.stream(values)
                .map(value -> step * Math.rint((value + sigma * random.gaussian()) / step))
                .toArray();
    }

    /** In nats a sample. */
    public double exponent() {
        int steps = 20 * POINTS;
        double[] state = start;
        double[] other = start.clone();
        other[0] += HAIR;
        double sum = 0;
        for (int n = -2000; n < steps; n++) {
            state = step(state);
            double[] apart = MathArrays.ebeSubtract(step(other), state);
            double growth = MathArrays.safeNorm(apart) / HAIR;
            other = MathArrays.ebeAdd(state, MathArrays.scale(1 / growth, apart));
            // A forcing's phase must not grow so large that a hair is lost in its rounding.
            if ((this == UEDA || this == DUFFING) && state[2] > 2 * Math.PI) {
                state[2] -= 2 * Math.PI;
                other[2] -= 2 * Math.PI;
            }
            sum += n < 0 ? 0 : Math.log(growth);
        }
        return sum / steps;
    }

    private double[] step(double[] from) {
        if (interval == 0) return rule.apply(from);
        double h = interval / SUBSTEPS;
        double[] state = from;
        for (int i = 0; i < SUBSTEPS; i++) {
            double[] a = rule.apply(state);
            double[] b = rule.apply(moved(state, a, h / 2));
            double[] c = rule.apply(moved(state, b, h / 2));
            double[] d = rule.apply(moved(state, c, h));
            state = moved(moved(moved(moved(state, a, h / 6), b, h / 3), c, h / 3), d, h / 6);
        }
        return state;
    }

    private static double[] moved(double[] state, double[] rate, double time) {
        return MathArrays.ebeAdd(state, MathArrays.scale(time, rate));
    }

    private static double[] ikeda(double[] s) {
        double angle = 0.4 - 6 / (1 + s[0] * s[0] + s[1] * s[1]);
        return new double[] {
            1 + 0.9 * (s[0] * Math.cos(angle) - s[1] * Math.sin(angle)),
            0.9 * (s[0] * Math.sin(angle) + s[1] * Math.cos(angle))
        };
    }

    /** One unit of time with a delay of 17, in ten trapezoid steps. The state is the past, newest first. */
    private static double[] mackeyGlass(double[] past) {
        DoubleUnaryOperator feed = x -> 0.2 * x / (1 + FastMath.pow(x, 10));
        double[] next = new double[past.length];
        System.arraycopy(past, 0, next, 10, past.length - 10);
        for (int i = 9; i >= 0; i--)
            next[i] = (0.995 * next[i + 1]
                            + 0.05 * (feed.applyAsDouble(past[161 + i]) + feed.applyAsDouble(past[160 + i])))
                    / 1.005;
        return next;
    }
}
