package chaoslab.instruments.internal.generator;

import chaoslab.core.internal.map.Parameter;

/** The board's input as a single pole with the sample-and-hold's time constant. */
public record InputBand(double tau) {
    public static final InputBand NOMINAL = new InputBand(Parameter.TAU.nominal());

    /** The share of the power that passes, of noise that is flat up to {@code bandwidthHz}. */
    public double passed(double bandwidthHz) {
        double reach = 2 * Math.PI * tau * bandwidthHz;
        return reach == 0 ? 1 : StrictMath.atan(reach) / reach;
    }
}
