package chaoslab.app.internal.source;

import chaoslab.core.internal.embedding.Diagnosis;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.waveform.ArrayTrace;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.core.internal.waveform.Trace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Named series, in stretches between which no step leads.
 *
 * @param clocked whether each is one value a clock of a map, and not a sample of a flow or of unknown kind
 * @param waveforms what they were extracted from, or its beginning; empty if they were not
 */
public record Samples(List<MapSamples> stretches, boolean clocked, List<Segment> waveforms) {
    public List<String> names() {
        return List.copyOf(stretches.get(0).columns().keySet());
    }

    /** Samples a second; NaN if the source does not say. */
    public double rateHz() {
        return stretches.get(0).clockHz();
    }

    public int count() {
        return stretches.stream().mapToInt(MapSamples::count).sum();
    }

    public List<double[]> column(String name) {
        return stretches.stream().map(stretch -> stretch.column(name)).toList();
    }

    /** End to end: only for statistics that ignore the order of the clocks. */
    public double[] joined(Signal signal) {
        return MapSamples.joined(stretches, signal);
    }

    public boolean has(Signal... signals) {
        return Stream.of(signals).map(Signal::label).allMatch(names()::contains);
    }

    public List<double[][]> axes(List<String> names) {
        return stretches.stream()
                .map(stretch -> names.stream().map(stretch::column).toArray(double[][]::new))
                .toList();
    }

    /** The channels that move, or the first if none does. */
    public List<String> moving() {
        List<String> moving = names().stream()
                .filter(name -> !column(name).stream().allMatch(Diagnosis::isConstant))
                .toList();
        return moving.isEmpty() ? names().subList(0, 1) : moving;
    }

    public List<Segment> asSegments() {
        return stretches.stream()
                .map(stretch -> {
                    Map<String, Trace> traces = new LinkedHashMap<>();
                    stretch.columns().forEach((name, values) -> traces.put(name, new ArrayTrace(values)));
                    return new Segment(stretch.times()[0], 1 / stretch.clockHz(), traces);
                })
                .toList();
    }
}
