package chaoslab.core.internal.masking;

import java.util.BitSet;
import java.util.stream.IntStream;

/** An error tester's loss of synchronisation: some bits agree with the pattern only by chance, while others follow it. */
final class PatternLoss {
    private static final int PARTS = 8;
    /** Assuming no lower rate than this keeps a burst of errors from passing for a loss. A loss then takes some 60 bits. */
    private static final double LOWEST_RATE = 0.1;

    private static final double EVIDENCE_NATS = 30;

    private PatternLoss() {}

    /** Page's cumulative sum test, of coin flips against the error rate of the best part. */
    static boolean isIn(BitSet wrong, int count) {
        int part = count / PARTS;
        if (part == 0) return false;
        int fewest = IntStream.range(0, PARTS)
                .map(i -> wrong.get(i * part, (i + 1) * part).cardinality())
                .min()
                .orElseThrow();
        double rate = Math.min(0.5, Math.max(LOWEST_RATE, (fewest + Math.sqrt(fewest)) / part));
        double ifWrong = StrictMath.log(0.5 / rate);
        double ifRight = StrictMath.log(0.5 / (1 - rate));
        double evidence = 0;
        for (int bit = 0; bit < count && evidence < EVIDENCE_NATS; bit++)
            evidence = Math.max(0, evidence + (wrong.get(bit) ? ifWrong : ifRight));
        return evidence >= EVIDENCE_NATS;
    }
}
