package chaoslab.core.internal.masking;

import chaoslab.core.internal.progress.Progress;
import java.util.Optional;

/** Decides from the line alone whether the stated drive will do. If not, it finds the key and the cable. */
final class LineAcquisition {
    /** How far the residual may pass that of a simulated line with the stated noise. */
    private static final double NOISE_MARGIN = 1.3;

    /** A cable counts if undoing it leaves less than this fraction of the residual. */
    private static final double BETTER = 0.8;

    /** As a fraction of the span. The receivers' own training corrects a smaller error of scale or offset. */
    private static final double SAME_VOLTS = 0.015;

    private LineAcquisition() {}

    /**
     * @param noise the sigma that the line is said to have, in volts
     * @return empty if the stated drive will do, or if no other is found
     */
    static Optional<LineModel> of(LineModel stated, double[] w, double noise, Progress progress) {
        if (w.length < BlindSearch.FEWEST_CLOCKS || suffices(stated, w, noise)) return Optional.empty();
        progress.progress("Searching for the key and the cable", 0);
        return BlindSearch.of(stated, w).filter(BlindFit::hasData).map(BlindFit::drive);
    }

    private static boolean suffices(LineModel stated, double[] w, double noise) {
        double fromNoise = BlindSearch.openingResidual(stated, stated.simulated(BlindSearch.FEWEST_CLOCKS, noise));
        // No fit could be found under so much noise.
        if (fromNoise > KalmanFit.IN_STEP) return true;
        LineModel plain = BlindSearch.near(stated, w, LineModel::unknowns);
        double residual = BlindSearch.openingResidual(plain, w);
        if (!(residual < Math.max(BlindSearch.CLOSE, NOISE_MARGIN * fromNoise)) || !isAsStated(plain, stated))
            return false;
        LineModel behindCable = BlindSearch.near(plain, w, LineModel::unknownsWithCable);
        return BlindSearch.openingResidual(behindCable, w) > BETTER * residual && Equaliser.holdsStill(plain, w);
    }

    private static boolean isAsStated(LineModel fitted, LineModel stated) {
        double span = stated.parameters().span();
        double farthest =
                Math.max(Math.abs(fitted.parameters().span() - span), Math.abs(fitted.values()[LineModel.ZERO]));
        return fitted.hasKeyOf(stated) && farthest < SAME_VOLTS * span;
    }
}
