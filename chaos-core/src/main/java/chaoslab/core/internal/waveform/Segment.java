package chaoslab.core.internal.waveform;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Channels sampled together without a gap, in their order: sample i is at {@code start + i * interval} seconds. */
public record Segment(double start, double interval, Map<String, ? extends Trace> channels) {
    public Segment {
        channels = Collections.unmodifiableMap(new LinkedHashMap<>(channels));
        if (channels.values().stream().mapToLong(Trace::length).distinct().count() != 1) {
            throw new IllegalArgumentException("A segment needs channels of one length");
        }
    }

    public long length() {
        return channels.values().iterator().next().length();
    }

    public Trace channel(String name) {
        return Objects.requireNonNull(channels.get(name), name);
    }
}
