package chaoslab.core.internal.masking;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.concurrent.ParallelRange;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.stats.NormalEquations;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Levenberg-Marquardt steps on the absolute misses of a model of the drive, whose tails are heavy. */
record LineRefinement(Function<LineModel, double[]> missesOf) {
    private static final double DIFFERENCE_STEP = 1e-8;

    LineModel of(LineModel start, int mostSteps) {
        LineModel best = start;
        double[] misses = missesOf.apply(best);
        double damping = 1e-3;
        for (int step = 0; step < mostSteps && damping < 1e2; step++) {
            Cancellation.check();
            LineModel tried = improved(best, misses, damping);
            double[] left = missesOf.apply(tried);
            double saved = 1 - cost(left) / cost(misses);
            damping *= saved > 1e-4 ? 0.3 : 10;
            if (!(saved > 0)) continue;
            best = tried;
            misses = left;
        }
        return best;
    }

    static double cost(double[] misses) {
        return Arrays.stream(misses).map(Math::abs).average().orElse(0);
    }

    private LineModel improved(LineModel model, double[] misses, double damping) {
        int[] free = IntStream.range(0, model.values().length)
                .filter(i -> i != Parameter.TAU.ordinal() && i != Parameter.DEAD_TIME.ordinal())
                .filter(i -> Double.isFinite(model.values()[i]))
                .toArray();
        List<double[]> perturbed = ParallelRange.map(
                free.length, i -> missesOf.apply(model.with(free[i], model.values()[free[i]] + DIFFERENCE_STEP)));
        double usual = cost(misses) + 1e-9;
        NormalEquations normal = new NormalEquations(free.length, 1);
        double[] terms = new double[free.length + 1];
        for (int n = 0; n < misses.length; n++) {
            for (int i = 0; i < free.length; i++) terms[i] = (perturbed.get(i)[n] - misses[n]) / DIFFERENCE_STEP;
            terms[free.length] = misses[n];
            normal.observe(terms, 1 / (usual + Math.abs(misses[n])));
        }
        // A swing that no input reaches has no say, and must not make the equations singular.
        for (int i = 0; i < free.length; i++)
            normal.rows[i][i] = (1 + damping) * normal.rows[i][i] + 1e-4 * misses.length / usual;
        if (!normal.solve()) return model;
        double[] values = model.values().clone();
        for (int i = 0; i < free.length; i++) values[free[i]] -= normal.rows[i][free.length];
        return new LineModel(values, model.loop(), model.topology());
    }
}
