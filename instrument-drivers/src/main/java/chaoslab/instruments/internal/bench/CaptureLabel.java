package chaoslab.instruments.internal.bench;

/**
 * What a run's index says of a capture beyond the state of the bench.
 *
 * @param gamma with {@code mismatch}, the setting of a synchronisation sweep; otherwise NaN
 * @param bits those that were still wanted when it was taken
 */
public record CaptureLabel(Purpose purpose, double gamma, double mismatch, long bits) {
    public static CaptureLabel of(Purpose purpose) {
        return new CaptureLabel(purpose, Double.NaN, Double.NaN, 0);
    }
}
