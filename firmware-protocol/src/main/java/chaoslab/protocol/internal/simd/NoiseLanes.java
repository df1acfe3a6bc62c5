package chaoslab.protocol.internal.simd;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.protocol.internal.emulator.FixedPoint;
import java.util.List;

/**
 * Gaussian noise for many lanes at once, by Box and Muller's method on a xoroshiro128++ stream for each. The logarithm
 * and the sine are polynomials, and nothing is fused, so that every kernel rounds alike and gives the same numbers.
 */
public abstract class NoiseLanes {
    /** Of each draw, for the radius, which so reaches 7.8 sigma. The rest give the angle, and the last its side. */
    static final int RADIUS_BITS = 44;

    static final int ANGLE_BITS = Long.SIZE - RADIUS_BITS;
    static final long ANGLE_MASK = (1L << ANGLE_BITS) - 2;
    /** Takes those bits to an angle between -pi / 2 and pi / 2. */
    static final double ANGLE_STEP = Math.PI / (1L << ANGLE_BITS);

    static final double ANGLE_START = ANGLE_STEP - Math.PI / 2;
    static final long HALF_ROOT_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
    static final double TWO_LN_2 = 2 * StrictMath.log(2);
    /** With this added, a double's last bits are the integer nearest to it. */
    static final double INTEGER = 0x1.8p52;

    static final long INTEGER_BITS = Double.doubleToRawLongBits(INTEGER);

    final long[] firstState;
    final long[] secondState;
    final long[] cosines;
    final long[] sines;
    /** In {@link FixedPoint} volts. */
    final double sigma;

    private boolean hasSpare;

    NoiseLanes(List<BlockSeed> seeds, double sigmaVolts, int lanes) {
        firstState = new long[lanes];
        secondState = new long[lanes];
        cosines = new long[lanes];
        sines = new long[lanes];
        sigma = Math.scalb(sigmaVolts, FixedPoint.FRACTION);
        for (int lane = 0; lane < seeds.size(); lane++) {
            SeededRandom random = seeds.get(lane).stream("noise");
            firstState[lane] = random.nextLong();
            secondState[lane] = random.nextLong();
        }
    }

    /** @param sigmaVolts at most 2, which keeps every value within the boards' inputs */
    public static NoiseLanes of(List<BlockSeed> seeds, double sigmaVolts) {
        return VectorModule.LANES >= 4
                ? new VectorNoiseLanes(seeds, sigmaVolts)
                : new ScalarNoiseLanes(seeds, sigmaVolts);
    }

    /** The next value of each lane, in {@link FixedPoint} volts. */
    public final void next(long[] into) {
        if (!hasSpare) draw();
        System.arraycopy(hasSpare ? sines : cosines, 0, into, 0, Math.min(into.length, sines.length));
        hasSpare = !hasSpare;
    }

    /** Fills both {@link #cosines} and {@link #sines}. */
    abstract void draw();
}
