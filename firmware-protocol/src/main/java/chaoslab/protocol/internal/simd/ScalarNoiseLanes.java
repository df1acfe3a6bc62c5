package chaoslab.protocol.internal.simd;

import chaoslab.core.internal.random.BlockSeed;
import java.util.List;

final class ScalarNoiseLanes extends NoiseLanes {
    ScalarNoiseLanes(List<BlockSeed> seeds, double sigmaVolts) {
        super(seeds, sigmaVolts, seeds.size());
    }

    @Override
    void draw() {
        for (int lane = 0; lane < sines.length; lane++) {
            long first = firstState[lane];
            long second = secondState[lane] ^ first;
            long bits = Long.rotateLeft(first + secondState[lane], 17) + first;
            firstState[lane] = Long.rotateLeft(first, 49) ^ second ^ (second << 21);
            secondState[lane] = Long.rotateLeft(second, 28);

            double radius = sigma * radius(bits >>> ANGLE_BITS);
            double angle = (double) (bits & ANGLE_MASK) * ANGLE_STEP + ANGLE_START;
            double square = angle * angle;
            double sine = angle
                    * (1
                            + square
                                    * (-1.0 / 6
                                            + square
                                                    * (1.0 / 120 + square * (-1.0 / 5040 + square * (1.0 / 362_880)))));
            double cosine = 1 + square * (-0.5 + square * (1.0 / 24 + square * (-1.0 / 720 + square * (1.0 / 40_320))));
            sines[lane] = (long) Math.rint(radius * sine);
            cosines[lane] = (long) Math.rint((1 - 2 * (bits & 1)) * radius * cosine);
        }
    }

    /** sqrt(-2 ln u), for u = (draw + 1) / 2^44. */
    static double radius(long draw) {
        long bits = Double.doubleToRawLongBits((double) draw + 1);
        long exponent = (bits - HALF_ROOT_BITS) >>> 52;
        double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
        double ratio = (mantissa - 1) / (mantissa + 1);
        double square = ratio * ratio;
        double twoLogarithms = ratio * (4 + square * (4.0 / 3 + square * (4.0 / 5 + square * (4.0 / 7))));
        return Math.sqrt((double) (RADIUS_BITS - exponent) * TWO_LN_2 - twoLogarithms);
    }
}
