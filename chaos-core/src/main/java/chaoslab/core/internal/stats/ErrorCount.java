package chaoslab.core.internal.stats;

import org.apache.commons.math3.distribution.BetaDistribution;

/** Errors among independent trials, with the exact (Clopper-Pearson) 95 % interval of their rate. */
public record ErrorCount(long trials, long errors) {
    private static final double TAIL = 0.025;
    private static final double ACCURACY = 1e-18;

    public double rate() {
        return (double) errors / trials;
    }

    public double low() {
        return errors == 0 ? 0 : quantile(errors, trials - errors + 1, TAIL);
    }

    public double high() {
        return errors == trials ? 1 : quantile(errors + 1, trials - errors, 1 - TAIL);
    }

    /** Whether the true rate is, with that confidence, on one side of {@code limit}. */
    public boolean decides(double limit, double confidence) {
        return trials > 0
                && ((errors < trials && quantile(errors + 1, trials - errors, confidence) < limit)
                        || (errors > 0 && quantile(errors, trials - errors + 1, 1 - confidence) > limit));
    }

    private static double quantile(long alpha, long beta, double probability) {
        return new BetaDistribution(null, (double) alpha, (double) beta, ACCURACY)
                .inverseCumulativeProbability(probability);
    }
}
