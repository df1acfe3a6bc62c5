package chaoslab.core.internal.extraction;

import chaoslab.core.internal.waveform.Signal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** One value per clock for each signal of one segment, and the time in seconds at which each was centred. */
public record MapSamples(double clockHz, double[] times, Map<String, double[]> columns) {
    public int count() {
        return times.length;
    }

    public double[] column(String name) {
        return Objects.requireNonNull(columns.get(name), name);
    }

    public double[] column(Signal signal) {
        return column(signal.label());
    }

    /** The first {@code count} clocks, or all if there are fewer. */
    public MapSamples first(int count) {
        if (count >= count()) return this;
        Map<String, double[]> kept = new LinkedHashMap<>();
        columns.forEach((name, values) -> kept.put(name, Arrays.copyOf(values, count)));
        return new MapSamples(clockHz, Arrays.copyOf(times, count), kept);
    }
}
