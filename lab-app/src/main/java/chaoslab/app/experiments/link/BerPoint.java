package chaoslab.app.experiments.link;

import chaoslab.core.internal.text.Text;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Errors counted at one amplitude.
 *
 * @param ebn0Db as docs/noise.md defines it; NaN with no noise
 * @param berLow with {@code berHigh}, the 95 % interval; or, with a target, the bounds of the sequential test
 * @param berPredicted by the paper's two Gaussians
 * @param dispersion how many times the count's variance exceeds that of independent errors
 * @param residualV the rms by which a line receiver's copy of the drive misses the counted bits' line
 * @param reason why the figures cannot be relied on
 * @param parameters of that copy; none unless it predicts the line
 * @param keySource where that copy's key came from: board, calibration or line
 * @param line the cable that the receiver undid, if it needed to
 */
public record BerPoint(
        double amplitudeV,
        double ebn0Db,
        long bits,
        long errors,
        double ber,
        double berLow,
        double berHigh,
        double berPredicted,
        double thresholdV,
        int guardClocks,
        long trainingBits,
        double dispersion,
        @Nullable String targetVerdict,
        double trainingBer,
        double residualV,
        boolean reliable,
        @Nullable String reason,
        Map<String, Double> parameters,
        @Nullable String keySource,
        @Nullable FoundLine line) {
    /** No errors is an upper bound, not zero. */
    public String inWords() {
        String kind = targetVerdict == null ? "95 %" : "sequential bounds";
        String verdict = targetVerdict == null
                ? ""
                : targetVerdict.equals("undecided")
                        ? "; undecided against the target"
                        : "; " + targetVerdict + " the target";
        if (errors == 0) return Text.format("below %.1e (%s): no errors in %,d bits", berHigh, kind, bits) + verdict;
        String number = errors > 1000 ? "%.2e" : "%.1e";
        return Text.format(
                        number + " (%s: " + number + " to " + number + "), %,d %s in %,d bits",
                        ber,
                        kind,
                        berLow,
                        berHigh,
                        errors,
                        errors == 1 ? "error" : "errors",
                        bits)
                + verdict;
    }
}
