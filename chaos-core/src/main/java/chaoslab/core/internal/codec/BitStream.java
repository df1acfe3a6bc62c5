package chaoslab.core.internal.codec;

import java.util.Arrays;
import java.util.BitSet;

/** Bits in order, written or read. Past their end it reads zeros. */
final class BitStream {
    private static final int LONGEST_PREFIX = 24;

    private final BitSet bits;
    int position;

    BitStream(byte[] bytes) {
        bits = BitSet.valueOf(bytes);
    }

    void put(int value, int width) {
        for (int i = width - 1; i >= 0; i--) bits.set(position++, (value >> i & 1) != 0);
    }

    int take(int width) {
        int value = 0;
        for (int i = 0; i < width; i++) value = value << 1 | (bits.get(position++) ? 1 : 0);
        return value;
    }

    /** An exponential Golomb code of that order, for a value from zero up. */
    void putGolomb(int value, int order) {
        int shifted = value + (1 << order);

        int width = 32 - Integer.numberOfLeadingZeros(shifted);
        put(0, width - order - 1);
        put(shifted, width);
    }

    int takeGolomb(int order) {
        int zeros = 0;
        while (zeros < LONGEST_PREFIX && take(1) == 0) zeros++;
        return ((1 << (zeros + order)) | take(zeros + order)) - (1 << order);
    }

    byte[] bytes(int length) {
        return Arrays.copyOf(bits.get(0, position).toByteArray(), length);
    }
}
