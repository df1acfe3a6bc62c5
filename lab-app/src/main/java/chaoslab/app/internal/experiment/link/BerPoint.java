package chaoslab.app.internal.experiment.link;

import chaoslab.core.internal.text.Text;

/**
 * Errors counted at one amplitude.
 *
 * @param berLow with {@code berHigh}, the exact 95 % interval
 * @param berPredicted by the paper's two Gaussians
 */
public record BerPoint(
        double amplitudeV,
        long bits,
        long errors,
        double ber,
        double berLow,
        double berHigh,
        double berPredicted,
        double thresholdV,
        int guardClocks,
        long trainingBits) {
    /** No errors is an upper bound, not zero. */
    public String inWords() {
        if (errors == 0) return Text.format("below %.1e (95 %%): no errors in %,d bits", berHigh, bits);
        return Text.format(
                "%.Ne (95 %%: %.Ne to %.Ne), %,d %s in %,d bits".replace("N", errors > 1000 ? "2" : "1"),
                ber,
                berLow,
                berHigh,
                errors,
                errors == 1 ? "error" : "errors",
                bits);
    }
}
