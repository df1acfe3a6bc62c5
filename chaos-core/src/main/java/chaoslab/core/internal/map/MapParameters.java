package chaoslab.core.internal.map;

import java.util.stream.Stream;

/** A value in range for every {@link Parameter}. Immutable. */
public final class MapParameters {
    /** The circuit as designed. */
    public static final MapParameters NOMINAL = new MapParameters(
            Stream.of(Parameter.values()).mapToDouble(Parameter::nominal).toArray());

    /** The bare map, which settles completely at any clock. */
    public static final MapParameters IDEAL = NOMINAL.with(Parameter.TAU, 0).with(Parameter.DEAD_TIME, 0);

    private final double[] values;

    private MapParameters(double[] values) {
        this.values = values;
    }

    public double get(Parameter parameter) {
        return values[parameter.ordinal()];
    }

    public MapParameters with(Parameter parameter, double value) {
        double[] changed = values.clone();
        changed[parameter.ordinal()] = parameter.unit().within(value, parameter.min(), parameter.max());
        return new MapParameters(changed);
    }

    /** m, midway between the references. */
    public double middle() {
        return (get(Parameter.VP) + get(Parameter.VN)) / 2;
    }

    /** h, the distance between the references. */
    public double span() {
        return get(Parameter.VP) - get(Parameter.VN);
    }

    /** T, the time that each sample-and-hold has to settle. */
    public double phaseTime(double clockHz) {
        return Math.max(0, 1 / (2 * clockHz) - get(Parameter.DEAD_TIME));
    }

    /** k, the share of each step that the two sample-and-holds complete. */
    public double settling(double clockHz) {
        return settlingAt(phaseTime(clockHz) / get(Parameter.TAU));
    }

    /** k for a given T / tau, which is NaN when there is no time at all. */
    public static double settlingAt(double timeConstants) {
        double stage = Double.isNaN(timeConstants) ? 0 : 1 - StrictMath.exp(-timeConstants);
        return stage * stage;
    }
}
