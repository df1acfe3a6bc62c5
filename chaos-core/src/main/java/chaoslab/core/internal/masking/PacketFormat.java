package chaoslab.core.internal.masking;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** A preamble and a whitened payload. A generator repeats the packet, so a capture begins anywhere in it, and the preamble says where. */
public final class PacketFormat {
    public static final int PREAMBLE = 96;
    private static final BitPattern MARK = BitPattern.of(Prbs.PRBS7);
    /** Timing needs transitions. */
    private static final BitPattern SCRAMBLER = BitPattern.of(Prbs.PRBS15);

    private static final int SCRAMBLER_START = 1000;

    private PacketFormat() {}

    public static BitPattern pack(byte[] payload) {
        BitSet bits = BitSet.valueOf(payload);
        bits.xor(SCRAMBLER.from(SCRAMBLER_START, 8 * payload.length));
        BitSet packet = MARK.from(0, PREAMBLE);
        bits.stream().forEach(bit -> packet.set(PREAMBLE + bit));
        return new BitPattern(packet, PREAMBLE + 8 * payload.length, Optional.empty());
    }

    /** One whole turn of received bits, rotated to begin with the preamble. */
    public static BitSet align(BitSet received, int length) {
        BitPattern turn = new BitPattern(received, length, Optional.empty());
        int start = IntStream.range(0, length)
                .boxed()
                .max(Comparator.comparingLong(at -> IntStream.range(0, PREAMBLE)
                        .filter(i -> turn.at(at + (long) i) == MARK.at(i))
                        .count()))
                .orElseThrow();
        return turn.from(start, length);
    }

    public static byte[] payload(BitSet packet, int length) {
        BitSet bits = packet.get(PREAMBLE, length);
        bits.xor(SCRAMBLER.from(SCRAMBLER_START, length - PREAMBLE));
        return Arrays.copyOf(bits.toByteArray(), (length - PREAMBLE) / 8);
    }
}
