package chaoslab.core.signal;

import java.util.List;

/**
 * A record of some channels.
 *
 * @param segments at least one, all with the same channels; the time between two is not known to have been sampled
 * @param emulated whether it came from the emulator and not from hardware
 */
public record Waveform(List<Segment> segments, boolean emulated) {
    public Waveform {
        segments = List.copyOf(segments);
        if (segments.stream()
                        .map(segment -> segment.channels().keySet())
                        .distinct()
                        .count()
                != 1) throw new IllegalArgumentException("A waveform needs segments with the same channels");
    }

    /** The channels' names, in order. */
    public List<String> channels() {
        return List.copyOf(segments.get(0).channels().keySet());
    }
}
