package chaoslab.core.internal.masking;

import java.util.BitSet;
import java.util.stream.IntStream;

/** The usual test sequences, b[j] = b[j - order] xor b[j - tap], each starting with {@code order} ones. */
public enum Prbs {
    PRBS7(7, 6),
    PRBS9(9, 5),
    PRBS11(11, 9),
    PRBS15(15, 14),
    PRBS20(20, 17),
    PRBS23(23, 18);

    private static final double SIGMAS = 5;

    private final int order;
    private final int tap;

    Prbs(int order, int tap) {
        this.order = order;
        this.tap = tap;
    }

    public int order() {
        return order;
    }

    public int period() {
        return (1 << order) - 1;
    }

    /** One whole period. */
    public BitSet bits() {
        BitSet bits = new BitSet(period());
        bits.set(0, order);
        for (int j = order; j < period(); j++) bits.set(j, bits.get(j - order) ^ bits.get(j - tap));
        return bits;
    }

    /** Whether these bits follow its recurrence more often than chance allows: forwards or backwards, inverted or not. */
    boolean isSuggestedBy(BitSet bits, int count) {
        int checks = count - order;
        double imbalance = 2.0 * bits.get(0, count).cardinality() / count - 1;
        double byChance = imbalance * imbalance * imbalance * checks;
        return IntStream.of(tap, order - tap).anyMatch(middle -> {
            long odd = IntStream.range(order, count)
                    .filter(j -> bits.get(j) ^ bits.get(j - order) ^ bits.get(j - middle))
                    .count();
            return Math.abs(2 * (double) odd - checks - byChance) > SIGMAS * Math.sqrt(checks);
        });
    }
}
