package chaoslab.core.internal.masking;

import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.stats.SmallSystem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Fits the drive's parameters to the line alone, while the bits are known: a copy with the right ones synchronises best. */
public final class LineFit {
    private static final int CLOCKS = 12_000;
    private static final int SETTLING_CLOCKS = 60;
    private static final int ROUNDS = 40;
    private static final double NUDGE = 1e-8;
    private static final int[] FREE = IntStream.rangeClosed(0, LineModel.AMPLITUDE)
            .filter(i -> i != Parameter.TAU.ordinal() && i != Parameter.DEAD_TIME.ordinal())
            .toArray();

    private final List<Passage> passages;

    private LineFit(List<Passage> passages) {
        this.passages = passages;
    }

    public static LineModel of(LineModel guess, List<Passage> training) {
        LineFit fit = new LineFit(training);
        LineModel best = DoubleStream.of(
                        guess.values()[Parameter.BETA.ordinal()], 0.3, 0.35, 0.4, 0.45, 0.55, 0.6, 0.65, 0.7)
                .mapToObj(beta -> guess.with(Parameter.BETA.ordinal(), beta))
                .min(Comparator.comparingDouble(fit::cost))
                .orElseThrow();
        double damping = 1e-3;
        for (int round = 0; round < ROUNDS && damping < 1e3; round++) {
            Cancellation.check();
            LineModel tried = fit.improved(best, damping);
            boolean better = fit.cost(tried) < fit.cost(best);
            damping *= better ? 0.3 : 10;
            if (better) best = tried;
        }
        return best;
    }

    /** A Levenberg-Marquardt step on the absolute misses, whose tails are heavy. */
    private LineModel improved(LineModel model, double damping) {
        double[] misses = misses(model);
        double[][] nudged = Arrays.stream(FREE)
                .mapToObj(i -> misses(model.with(i, model.values()[i] + NUDGE)))
                .toArray(double[][]::new);
        double usual = cost(model) + 1e-9;
        SmallSystem normal = new SmallSystem(FREE.length, 1);
        double[] terms = new double[FREE.length + 1];
        for (int n = 0; n < misses.length; n++) {
            for (int i = 0; i < FREE.length; i++) terms[i] = (nudged[i][n] - misses[n]) / NUDGE;
            terms[FREE.length] = misses[n];
            normal.observe(terms, 1 / (usual + Math.abs(misses[n])));
        }
        for (int i = 0; i < FREE.length; i++) normal.rows[i][i] *= 1 + damping;
        if (!normal.solve()) return model;
        double[] values = model.values().clone();
        for (int i = 0; i < FREE.length; i++) values[FREE[i]] -= normal.rows[i][FREE.length];
        return new LineModel(values, model.loop());
    }

    private double cost(LineModel model) {
        return Arrays.stream(misses(model)).map(Math::abs).average().orElse(0);
    }

    private double[] misses(LineModel model) {
        LineModel.Follower follower = model.follower();
        double[] misses = new double[CLOCKS];
        int count = 0;
        for (Passage passage : passages) {
            int[] boundaries = passage.timing().boundaries();
            double[] state = new double[3];
            for (int bit = 0; bit < passage.to() && count < CLOCKS; bit++) {
                for (int n = boundaries[bit]; n < boundaries[bit + 1] && count < CLOCKS; n++) {
                    double u = follower.follow(
                            state, passage.line().w()[n], passage.sent().get(bit));
                    if (n > boundaries[0] + SETTLING_CLOCKS) misses[count++] = u;
                }
            }
        }
        return Arrays.copyOf(misses, count);
    }
}
