package chaoslab.core.internal.masking;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.map.Topology;
import chaoslab.core.internal.text.StoredFormat;
import chaoslab.core.internal.text.Unit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the drive board in software, and what the data adds to its line.
 *
 * @param values one for each {@link Parameter}, then the settling, the amplitude, and what the probe reads for 0 V
 * @param loop whether the data is mixed inside the drive's loop
 */
@StoredFormat
public record LineModel(double[] values, boolean loop, Topology topology) {
    static final int SETTLING = Parameter.values().length;
    static final int AMPLITUDE = SETTLING + 1;
    static final int ZERO = AMPLITUDE + 1;
    private static final int SWING = Parameter.SWING.ordinal();
    private static final int TRIAL_CLOCKS = 3000;

    /** The journals of version 0.1.0 hold no swing, zero or topology. */
    public LineModel(double[] values, boolean loop, @Nullable Topology topology) {
        this.values = values.length > ZERO ? values : migrated(values);
        this.loop = loop;
        this.topology = Objects.requireNonNullElse(topology, Topology.EQUATIONS);
    }

    public static LineModel of(MapParameters parameters, double settling, double amplitude, boolean loop) {
        return new LineModel(
                DoubleStream.concat(
                                Stream.of(Parameter.values()).mapToDouble(parameters::get),
                                DoubleStream.of(settling, amplitude, 0))
                        .toArray(),
                loop,
                parameters.topology());
    }

    /** The data at each clock, as a search that knows no bit timing finds it. */
    public double[] dataOn(double[] w) {
        return Arrays.stream(likeliestFold(w).clockByClock(w).soft())
                .map(value -> value > 0 ? 1 : 0)
                .toArray();
    }

    LineModel likeliestFold(double[] w) {
        double[] opening = Arrays.copyOf(w, Math.min(w.length, TRIAL_CLOCKS));
        return kindsOfFold()
                .map(model -> Map.entry(model, model.clockByClock(opening).cost()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    /** This model, and the same with each fold that a real board may have. No board reports its own. */
    Stream<LineModel> kindsOfFold() {
        Stream<LineModel> singleTurn = DoubleStream.of(2.6, 2.8, 3, 3.15)
                .mapToObj(swing -> with(SWING, swing).with(Topology.of(true, true)));
        Stream<LineModel> periodic =
                DoubleStream.of(3.5, 4).mapToObj(swing -> with(SWING, swing).with(Topology.of(false, true)));
        return Stream.concat(Stream.of(this), Stream.concat(singleTurn, periodic));
    }

    LineModel with(int index, double value) {
        double[] changed = values.clone();
        changed[index] = value;
        return new LineModel(changed, loop, topology);
    }

    LineModel with(Topology changed) {
        return new LineModel(values, loop, changed);
    }

    LineModel withOtherMixing() {
        return new LineModel(values, !loop, topology);
    }

    double amplitude() {
        return values[AMPLITUDE];
    }

    /** What a fit to the line can tell, by its key in a result. The references' middle and the offsets can stand in for each other. */
    Map<String, Double> fitted() {
        MapParameters parameters = parameters();
        Map<String, Double> named = new LinkedHashMap<>();
        for (Parameter each : Parameter.values())
            if (each.unit() == Unit.NONE) named.put(each.key(), parameters.get(each));
        named.put("span_v", parameters.span());
        named.put("settling", values[SETTLING]);
        named.put("amplitude_v", amplitude());
        return named;
    }

    MapParameters parameters() {
        MapParameters parameters = MapParameters.NOMINAL.with(topology);
        for (Parameter each : Parameter.values())
            parameters = parameters.with(each, Math.max(each.min(), Math.min(each.max(), values[each.ordinal()])));
        return parameters;
    }

    Observer observer() {
        return new Observer(new HyperchaoticMap(parameters(), values[SETTLING]), values[AMPLITUDE], values[ZERO], loop);
    }

    private ViterbiDetector.Path clockByClock(double[] w) {
        return ViterbiDetector.decide(
                observer(),
                w,
                DataEdges.sharp(BitTiming.even(0, 1, w.length).boundaries()),
                values[AMPLITUDE] * values[AMPLITUDE] / 2);
    }

    private static double[] migrated(double[] released) {
        double[] values = Arrays.copyOf(released, ZERO + 1);
        System.arraycopy(released, SWING, values, SWING + 1, released.length - SWING);
        values[SWING] = Double.POSITIVE_INFINITY;
        return values;
    }

    record Observer(HyperchaoticMap map, double amplitude, double zero, boolean loop) {

        double[] start() {
            return map.state(0, 0, 0);
        }

        /**
         * Steps {@code state} as a response that believes in this bit. Returns what the line holds beyond that belief.
         *
         * @param overlap the share of this clock's sample that was taken while the bit was still the opposite
         */
        double follow(double[] state, double w, boolean bit, double overlap) {
            double data = bit ? amplitude : 0;
            double u = w - zero - data - map.output(state);
            u += (bit ? overlap : -overlap) * amplitude;
            map.step(state, state[2] + u + (loop ? data : 0));
            return u;
        }
    }
}
