package chaoslab.core.internal.masking;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A stretch of the line whose bits are known, for training or for counting errors.
 *
 * @param from with {@code to}, the bits that are used; those before only let a receiver settle
 */
public record LabelledBits(ReceivedSignal line, BitTiming timing, BitSet sent, int from, int to) {
    public int bits() {
        return to - from;
    }

    public LabelledBits first(long count) {
        return new LabelledBits(line, timing, sent, from, from + (int) Math.min(count, bits()));
    }

    public LabelledBits after(int count) {
        return new LabelledBits(line, timing, sent, Math.min(to, from + count), to);
    }

    /** The timing as far as the used bits go. */
    BitTiming upToEnd() {
        return new BitTiming(Arrays.copyOf(timing.boundaries(), to + 1));
    }
}
