package chaoslab.core.internal.masking;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A copy of the drive board in software, and what the data adds to its line.
 *
 * @param values one for each {@link Parameter}, then the settling, then the amplitude
 * @param loop whether the data is mixed inside the drive's loop
 */
public record LineModel(double[] values, boolean loop) {
    static final int SETTLING = Parameter.values().length;
    static final int AMPLITUDE = SETTLING + 1;

    public static LineModel of(MapParameters parameters, double settling, double amplitude, boolean loop) {
        return new LineModel(
                DoubleStream.concat(
                                Stream.of(Parameter.values()).mapToDouble(parameters::get),
                                DoubleStream.of(settling, amplitude))
                        .toArray(),
                loop);
    }

    /** The data at each clock, as a search that knows no bit timing finds it. */
    public double[] dataOn(double[] w) {
        double[] soft = SequenceSearch.decide(
                this, w, BitTiming.even(0, 1, w.length), values[AMPLITUDE] * values[AMPLITUDE] / 2);
        return Arrays.stream(soft).map(value -> value > 0 ? 1 : 0).toArray();
    }

    LineModel with(int index, double value) {
        double[] changed = values.clone();
        changed[index] = value;
        return new LineModel(changed, loop);
    }

    Follower follower() {
        MapParameters parameters = MapParameters.NOMINAL;
        for (Parameter each : Parameter.values())
            parameters = parameters.with(each, Math.max(each.min(), Math.min(each.max(), values[each.ordinal()])));
        return new Follower(new HyperchaoticMap(parameters, values[SETTLING]), values[AMPLITUDE], loop);
    }

    record Follower(HyperchaoticMap map, double amplitude, boolean loop) {
        /** Steps {@code state} as a response that believes in this bit. Returns what the line holds beyond that belief. */
        double follow(double[] state, double w, boolean bit) {
            double data = bit ? amplitude : 0;
            double u = w - data - map.output(state);
            map.step(state, state[2] + u + (loop ? data : 0));
            return u;
        }
    }
}
