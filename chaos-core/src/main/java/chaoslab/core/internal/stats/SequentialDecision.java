package chaoslab.core.internal.stats;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/**
 * Bounds on an error rate that hold however often they are looked at. A rate is ruled out once a mixture of likelihood
 * ratios against it passes 1 / risk, which by Ville's inequality happens to the true rate with at most that probability.
 *
 * <p>Method: H. Robbins, Annals of Mathematical Statistics 41 (1970) 1397.
 *
 * @param risk of each bound being on the wrong side at any time
 */
public record SequentialDecision(double risk) {
    private static final int HALVINGS = 60;

    public enum Verdict {
        BELOW,
        ABOVE,
        UNDECIDED
    }

    public Verdict judge(ErrorCount count, double limit) {
        if (count.trials() == 0) return Verdict.UNDECIDED;
        if (high(count) <= limit) return Verdict.BELOW;
        return low(count) > limit ? Verdict.ABOVE : Verdict.UNDECIDED;
    }

    public double high(ErrorCount count) {
        double errors = count.effectiveErrors();
        double far = 2 * errors + 10 * (1 - StrictMath.log(risk));
        return Math.min(
                1, boundary(errors, far, expected -> logEvidenceBelow(errors, expected)) / count.effectiveTrials());
    }

    public double low(ErrorCount count) {
        double errors = count.effectiveErrors();
        return boundary(errors, 0, expected -> logEvidenceAbove(errors, expected)) / count.effectiveTrials();
    }

    /** The expected count at which the evidence becomes enough, between one that is not ruled out and one that may be. */
    private double boundary(double kept, double ruledOut, DoubleUnaryOperator logEvidence) {
        double inside = kept;
        double outside = ruledOut;
        for (int i = 0; i < HALVINGS && inside != outside; i++) {
            double middle = (inside + outside) / 2;
            if (logEvidence.applyAsDouble(middle) >= -StrictMath.log(risk)) outside = middle;
            else inside = middle;
        }
        return outside;
    }

    /** Over rates spread evenly from zero to the one in question. */
    private static double logEvidenceBelow(double errors, double expected) {
        return logWeight(errors, expected) + StrictMath.log(Gamma.regularizedGammaP(errors + 1, expected));
    }

    /** Over rates that exceed the one in question by an exponential share of it. */
    private static double logEvidenceAbove(double errors, double expected) {
        return logWeight(errors, expected + 1) + StrictMath.log(Gamma.regularizedGammaQ(errors + 1, expected + 1));
    }

    private static double logWeight(double errors, double mean) {
        return mean - (errors + 1) * StrictMath.log(mean) + Gamma.logGamma(errors + 1);
    }
}
