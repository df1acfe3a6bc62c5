package chaoslab.core.internal.map;

import chaoslab.core.internal.text.Unit;
import java.util.Locale;

/** Everything that shapes one board's map. Bench keys and board commands are made from this list. */
public enum Parameter {
    A(Unit.NONE, -4.0 / 3, -4, 4),
    B(Unit.NONE, 1, -4, 4),
    C(Unit.NONE, 1.0 / 3, -4, 4),
    /** The nominally unit gain from d into y. */
    GAIN_DY(Unit.NONE, 1, -4, 4),
    /** The nominally unit gain from x into z. */
    GAIN_XZ(Unit.NONE, 1, -4, 4),
    /** The nominally unit gain from y into z. */
    GAIN_YZ(Unit.NONE, 1, -4, 4),
    GAMMA(Unit.NONE, -1, -4, 4),
    BETA(Unit.NONE, 0.5, 0, 1),
    VP(Unit.VOLT, 1, 0.25, 2),
    VN(Unit.VOLT, -1, -2, -0.25),
    OFFSET_X(Unit.VOLT, 0, -0.5, 0.5),
    OFFSET_Y(Unit.VOLT, 0, -0.5, 0.5),
    OFFSET_Z(Unit.VOLT, 0, -0.5, 0.5),
    /** Time constant of each sample-and-hold; zero settles at once. */
    TAU(Unit.SECOND, 123.2e-9, 0, 1e-3),
    DEAD_TIME(Unit.SECOND, 92e-9, 0, 1e-3),
    /** Where the op-amp before each fold saturates; infinite if it never does. */
    SWING(Unit.VOLT, Double.POSITIVE_INFINITY, 1, Double.POSITIVE_INFINITY);

    private final Unit unit;
    private final double nominal;
    private final double min;
    private final double max;

    Parameter(Unit unit, double nominal, double min, double max) {
        this.unit = unit;
        this.nominal = nominal;
        this.min = min;
        this.max = max;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Unit unit() {
        return unit;
    }

    public double nominal() {
        return nominal;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }
}
