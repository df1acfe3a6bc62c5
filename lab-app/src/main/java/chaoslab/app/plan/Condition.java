package chaoslab.app.plan;

import chaoslab.app.report.plot.Plot;
import java.util.Locale;

/** A setting that tells one point of a step from another. */
enum Condition {
    NOISE("noise_v", "Noise"),
    AMPLITUDE("amplitude_v", "Amplitude"),
    GAMMA("gamma", "gamma"),
    MISMATCH("mismatch", "Mismatch"),
    BETA("beta", "beta"),
    CLOCK("clock_hz", "Clock"),
    SETTLING("t_over_tau", "T / tau");

    private final String key;
    private final String label;

    Condition(String key, String label) {
        this.key = key;
        this.label = label;
    }

    String key() {
        return key;
    }

    Plot.Axis axis() {
        return Plot.Axis.linear(label, Limit.unitOf(key));
    }

    boolean isAlong(Plot.Axis axis) {
        return axis.label().startsWith(label);
    }

    String inWords(double value) {
        return (this == SETTLING ? label : label.toLowerCase(Locale.ROOT)) + " "
                + Limit.unitOf(key).format(value, 6);
    }
}
