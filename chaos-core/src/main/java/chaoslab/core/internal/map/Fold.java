package chaoslab.core.internal.map;

/** The generalised tent map in volts: F(v) = 2m + h f((v - m) / h, beta), with m the middle and h the span. */
public record Fold(double middle, double span, double beta) {
    public double at(double volts) {
        double g = wrapped(volts);
        double f = rising(g) ? g / (1 - beta) : (Math.copySign(1, g) - g) / beta;
        return 2 * middle + span * f;
    }

    public double slope(double volts) {
        return rising(wrapped(volts)) ? 1 / (1 - beta) : -1 / beta;
    }

    private double wrapped(double volts) {
        double scaled = (volts - middle) / span;
        return scaled - 2 * Math.floor((scaled + 1) / 2);
    }

    private boolean rising(double g) {
        return beta < 1 && Math.abs(g) <= 1 - beta;
    }
}
