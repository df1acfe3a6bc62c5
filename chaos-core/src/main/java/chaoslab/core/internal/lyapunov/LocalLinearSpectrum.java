package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.neighbours.KdTree;
import chaoslab.core.internal.neighbours.Neighbourhood;
import chaoslab.core.internal.neighbours.Trajectory;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The whole spectrum from a trajectory alone, with no model of the map. */
public final class LocalLinearSpectrum {
    public static final int FEWEST_POINTS = 500;

    private static final int NEIGHBOURS = 40;

    /** Noise flattens a fit by 1 / radius^2, so doubling the neighbours in three dimensions removes 37 % of that bias. */
    private static final double BIAS_PER_SHIFT = 1 / 0.37;

    private static final int CHUNK = 512;
    /** Above this share of the signal's spread, neighbours do not tell where a point goes next. */
    private static final double WORST_FORECAST = 0.5;

    private LocalLinearSpectrum() {}

    /**
     * A spectrum and the evidence for it. Every neighbour method finds positive exponents in pure noise.
     *
     * @param forecastError of a step predicted from its neighbours, over the signal's spread: near 1 for noise
     */
    public record Fit(LyapunovSpectrum spectrum, double forecastError) {
        public boolean deterministic() {
            return forecastError < WORST_FORECAST;
        }
    }

    /** The errors hold the orbit's scatter, and the bias that the shift on doubling the neighbourhoods implies. */
    public static Fit consensus(Trajectory trajectory) {
        int[] points = trajectory.steps();
        if (points.length < FEWEST_POINTS) {
            throw new UnusableSignal(
                    "A Lyapunov spectrum needs " + FEWEST_POINTS + " steps, and there are " + points.length + ".",
                    "Capture more clocks.");
        }
        KdTree tree = new KdTree(trajectory, points);
        LyapunovSpectrum spectrum = spectrum(trajectory, tree, points, NEIGHBOURS);
        double[] coarser = spectrum(trajectory, tree, points, 2 * NEIGHBOURS).values();
        return new Fit(
                spectrum.widenedBy(i -> BIAS_PER_SHIFT * (coarser[i] - spectrum.values()[i])),
                forecastError(trajectory, tree, points));
    }

    private static LyapunovSpectrum spectrum(Trajectory trajectory, KdTree tree, int[] points, int neighbours) {
        int dimension = trajectory.dimension();
        int entries = dimension * dimension;
        double[] jacobians = new double[points.length * entries];
        ConsensusFit.Proposals proposals = new ConsensusFit.Proposals(trajectory);
        visit(trajectory, tree, points, neighbours, (fit, i) -> fit.propose(points[i], proposals));
        double[] reach = proposals.inlierReach(points);
        visit(
                trajectory,
                tree,
                points,
                neighbours,
                (fit, i) -> fit.adopt(points[i], proposals, reach, jacobians, i * entries));
        TangentGrowth growth = new TangentGrowth(dimension, points.length);
        for (int i = 0; i < points.length; i++) {
            if (i > 0 && points[i] != points[i - 1] + 1) growth.interrupt();
            growth.accept(jacobians, i * entries);
        }
        return growth.spectrum();
    }

    private static void visit(
            Trajectory trajectory, KdTree tree, int[] points, int neighbours, ObjIntConsumer<ConsensusFit> round) {
        Thread caller = Thread.currentThread();
        IntStream.range(0, (points.length + CHUNK - 1) / CHUNK).parallel().forEach(chunk -> {
            if (caller.isInterrupted()) return;
            Neighbourhood near = new Neighbourhood(neighbours);
            LocalSteps steps = new LocalSteps(trajectory.dimension(), neighbours);
            ConsensusFit fit = new ConsensusFit(steps);
            for (int i = chunk * CHUNK; i < Math.min(points.length, (chunk + 1) * CHUNK); i++) {
                tree.nearest(points[i], 0, near);
                steps.load(trajectory, points[i], near);
                round.accept(fit, i);
            }
        });
        Cancellation.check();
    }

    private static double forecastError(Trajectory trajectory, KdTree tree, int[] points) {
        Neighbourhood near = new Neighbourhood(4);
        double misses = 0;
        double spread = 0;
        for (int i = 0; i < points.length; i += Math.max(1, points.length / 2000)) {
            tree.nearest(points[i], 0, near);
            int stranger = points[(i + points.length / 2) % points.length];
            for (int axis = 0; axis < trajectory.dimension(); axis++) {
                double next = trajectory.at(points[i] + 1, axis);
                double forecast = 0;
                for (int rank = 0; rank < near.size(); rank++)
                    forecast += trajectory.at(near.point(rank) + 1, axis) / near.size();
                misses += (forecast - next) * (forecast - next);
                spread += FastMath.pow(trajectory.at(stranger + 1, axis) - next, 2) / 2;
            }
        }
        return Math.sqrt(misses / spread);
    }
}
