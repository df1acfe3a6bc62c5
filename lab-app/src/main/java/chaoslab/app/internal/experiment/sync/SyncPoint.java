package chaoslab.app.internal.experiment.sync;

import chaoslab.core.internal.stats.Estimate;

/**
 * Agreement of z and zr at one setting. Each error is one standard error.
 *
 * @param noiseMeasuredV the sigma found on the line; NaN where no probe reaches it
 */
record SyncPoint(
        double noiseV,
        double noiseMeasuredV,
        double gamma,
        double correlation,
        double correlationError,
        double deviation,
        double deviationError,
        double rmsZV,
        double rmsZErrorV,
        int clocks) {
    Estimate correlationEstimate() {
        return new Estimate(correlation, correlationError);
    }

    Estimate deviationEstimate() {
        return new Estimate(deviation, deviationError);
    }
}
