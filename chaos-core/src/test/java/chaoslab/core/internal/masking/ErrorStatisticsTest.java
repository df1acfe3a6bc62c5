package chaoslab.core.internal.masking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.random.SeededRandom;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class ErrorStatisticsTest {
    /** Bursts of four have four times the variance of as many single errors. */
    @Test
    void burstsWidenTheInterval() {
        SeededRandom random = new SeededRandom(2);
        int bits = 4_000_000;
        BitSet wrong = new BitSet();
        for (int bit = 0; bit < bits; bit += 4) if (random.below(1000) == 0) wrong.set(bit, bit + 4);
        ErrorStatistics tally = new ErrorStatistics(
                bits,
                wrong.cardinality(),
                new long[ErrorStatistics.BINS],
                new long[ErrorStatistics.BINS],
                ErrorStatistics.Blocks.of(wrong, 0, bits),
                null,
                null,
                null);
        assertThat(tally.count().dispersion()).isCloseTo(4, within(0.3));
    }
}
