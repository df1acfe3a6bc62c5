package chaoslab.protocol.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.protocol.internal.emulator.FixedPoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class NoiseLanesTest {
    private static final List<BlockSeed> SEEDS = IntStream.range(0, 163)
            .mapToObj(block -> new BlockSeed(5, 0, block))
            .toList();
    /** With -Dnoise.draws=3e10 -Dtest.timeout=1h the count reaches six sigma. */
    private static final double DRAWS = Double.parseDouble(System.getProperty("noise.draws", "3e7"));

    @Test
    void bothKernelsDrawTheSameNumbers() {
        assumeTrue(VectorModule.LANES > 0, "this JVM has no vector module");
        NoiseLanes scalar = new ScalarNoiseLanes(SEEDS, 2);
        NoiseLanes vector = new VectorNoiseLanes(SEEDS, 2);
        long[] expected = new long[SEEDS.size()];
        long[] found = new long[SEEDS.size()];
        for (int n = 0; n < 3000; n++) {
            scalar.next(expected);
            vector.next(found);
            assertThat(Arrays.equals(found, expected)).as("draw %d", n).isTrue();
        }
    }

    /** A draw below k has the chance k / 2^44, and a Gaussian pair's radius passes r with the chance exp(-r^2 / 2). */
    @Test
    void theRadiusIsRayleighsOutToItsEnd() {
        for (double draw = 0; draw < 0x1p44; draw = Math.ceil(1.01 * draw + 1))
            assertThat(ScalarNoiseLanes.radius((long) draw))
                    .isCloseTo(Math.sqrt(-2 * Math.log((draw + 1) / 0x1p44)), within(1e-6));
        assertThat(ScalarNoiseLanes.radius((1L << 44) - 1)).isZero();
    }

    @Test
    void theCountsInBothTailsAreAGaussiansAndNeighboursAreUnrelated() {
        NoiseLanes noise = NoiseLanes.of(SEEDS, 1);
        long[] values = new long[SEEDS.size()];
        long[] bins = new long[16];
        long rounds = (long) (DRAWS / values.length);
        double last = 0;
        double inTime = 0;
        double acrossLanes = 0;
        for (long n = 0; n < rounds; n++) {
            noise.next(values);
            for (long value : values) bins[(int) (value >> FixedPoint.FRACTION) + 8]++;
            inTime += last * FixedPoint.volts(values[0]);
            last = FixedPoint.volts(values[0]);
            acrossLanes += last * FixedPoint.volts(values[1]);
        }
        for (int sigma = -7; sigma < 7; sigma++) {
            double expected =
                    (double) rounds * values.length * Erf.erf(sigma / Math.sqrt(2), (sigma + 1) / Math.sqrt(2)) / 2;
            assertThat((double) bins[sigma + 8])
                    .as("from %d sigma", sigma)
                    .isCloseTo(expected, within(4 * Math.sqrt(expected) + 1));
        }
        assertThat(List.of(inTime, acrossLanes)).allMatch(sum -> Math.abs(sum) < 4 * Math.sqrt((double) rounds));
    }
}
