package chaoslab.instruments.internal.generator;

import chaoslab.core.error.UnsupportedBenchException;
import chaoslab.core.internal.text.Unit;

/** The range that no generator output may leave, in volts at the board. */
public record VoltageLimits(double min, double max) {
    public boolean allow(double low, double high) {
        return low >= min && high <= max;
    }

    public void check(String what, Stimulus stimulus) {
        check(what, stimulus.low(), stimulus.high());
    }

    void check(String what, double low, double high) {
        if (allow(low, high)) return;
        throw new UnsupportedBenchException(
                "The " + what + " would swing from " + Unit.VOLT.format(low) + " to " + Unit.VOLT.format(high)
                        + ", beyond the bench's limits of " + Unit.VOLT.format(min) + " and " + Unit.VOLT.format(max)
                        + ".",
                "Ask for less, or change limits.min and limits.max if the boards can take it.");
    }
}
