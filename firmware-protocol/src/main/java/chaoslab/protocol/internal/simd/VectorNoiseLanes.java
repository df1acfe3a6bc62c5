package chaoslab.protocol.internal.simd;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import chaoslab.core.internal.random.BlockSeed;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarNoiseLanes} step for step, in loops short enough for the compiler to box no vector. */
final class VectorNoiseLanes extends NoiseLanes {
    private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);

    private final long[] draws = new long[sines.length];
    private final double[] radii = new double[sines.length];
    private final double[] ratios = new double[sines.length];
    private final double[] angles = new double[sines.length];

    VectorNoiseLanes(List<BlockSeed> seeds, double sigmaVolts) {
        super(seeds, sigmaVolts, LONGS.loopBound(seeds.size() + LONGS.length() - 1));
    }

    @Override
    void draw() {
        stepStreams();
        splitDraws();
        finishRadii();
        takeSines();
        takeCosines();
    }

    private void stepStreams() {
        for (int i = 0; i < draws.length; i += LONGS.length()) {
            LongVector first = LongVector.fromArray(LONGS, firstState, i);
            LongVector old = LongVector.fromArray(LONGS, secondState, i);
            LongVector sum = first.add(old);
            LongVector second = old.lanewise(XOR, first);
            sum.lanewise(LSHL, 17).or(sum.lanewise(LSHR, 47)).add(first).intoArray(draws, i);
            first.lanewise(LSHL, 49)
                    .or(first.lanewise(LSHR, 15))
                    .lanewise(XOR, second)
                    .lanewise(XOR, second.lanewise(LSHL, 21))
                    .intoArray(firstState, i);
            second.lanewise(LSHL, 28).or(second.lanewise(LSHR, 36)).intoArray(secondState, i);
        }
    }

    /** Leaves in {@link #radii} what the exponent gives of the square. */
    private void splitDraws() {
        for (int i = 0; i < draws.length; i += LONGS.length()) {
            LongVector draw = LongVector.fromArray(LONGS, draws, i);
            LongVector bits = draw.lanewise(LSHR, ANGLE_BITS)
                    .add(INTEGER_BITS)
                    .reinterpretAsDoubles()
                    .sub(INTEGER - 1)
                    .reinterpretAsLongs();
            LongVector exponent = bits.sub(HALF_ROOT_BITS).lanewise(LSHR, 52);
            DoubleVector mantissa = bits.sub(exponent.lanewise(LSHL, 52)).reinterpretAsDoubles();
            mantissa.sub(1).div(mantissa.add(1)).intoArray(ratios, i);
            exponent.add(INTEGER_BITS)
                    .reinterpretAsDoubles()
                    .sub(INTEGER + RADIUS_BITS)
                    .mul(-TWO_LN_2)
                    .intoArray(radii, i);
        }
    }

    private void finishRadii() {
        for (int i = 0; i < draws.length; i += LONGS.length()) {
            DoubleVector ratio = DoubleVector.fromArray(DOUBLES, ratios, i);
            DoubleVector square = ratio.mul(ratio);
            DoubleVector twoLogarithms = square.mul(4.0 / 7)
                    .add(4.0 / 5)
                    .mul(square)
                    .add(4.0 / 3)
                    .mul(square)
                    .add(4)
                    .mul(ratio);
            DoubleVector.fromArray(DOUBLES, radii, i)
                    .sub(twoLogarithms)
                    .sqrt()
                    .mul(sigma)
                    .intoArray(radii, i);
            LongVector.fromArray(LONGS, draws, i)
                    .and(ANGLE_MASK)
                    .add(INTEGER_BITS)
                    .reinterpretAsDoubles()
                    .sub(INTEGER)
                    .mul(ANGLE_STEP)
                    .add(ANGLE_START)
                    .intoArray(angles, i);
        }
    }

    private void takeSines() {
        for (int i = 0; i < draws.length; i += LONGS.length()) {
            DoubleVector angle = DoubleVector.fromArray(DOUBLES, angles, i);
            DoubleVector square = angle.mul(angle);
            square.mul(1.0 / 362_880)
                    .add(-1.0 / 5040)
                    .mul(square)
                    .add(1.0 / 120)
                    .mul(square)
                    .add(-1.0 / 6)
                    .mul(square)
                    .add(1)
                    .mul(angle)
                    .mul(DoubleVector.fromArray(DOUBLES, radii, i))
                    .add(INTEGER)
                    .reinterpretAsLongs()
                    .sub(INTEGER_BITS)
                    .intoArray(sines, i);
        }
    }

    private void takeCosines() {
        for (int i = 0; i < draws.length; i += LONGS.length()) {
            DoubleVector angle = DoubleVector.fromArray(DOUBLES, angles, i);
            DoubleVector square = angle.mul(angle);
            LongVector side = LongVector.fromArray(LONGS, draws, i).lanewise(LSHL, Long.SIZE - 1);
            square.mul(1.0 / 40_320)
                    .add(-1.0 / 720)
                    .mul(square)
                    .add(1.0 / 24)
                    .mul(square)
                    .add(-0.5)
                    .mul(square)
                    .add(1)
                    .mul(DoubleVector.fromArray(DOUBLES, radii, i))
                    .reinterpretAsLongs()
                    .lanewise(XOR, side)
                    .reinterpretAsDoubles()
                    .add(INTEGER)
                    .reinterpretAsLongs()
                    .sub(INTEGER_BITS)
                    .intoArray(cosines, i);
        }
    }
}
