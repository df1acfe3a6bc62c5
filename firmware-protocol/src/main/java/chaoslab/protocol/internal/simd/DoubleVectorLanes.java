package chaoslab.protocol.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.Datapath;
import chaoslab.protocol.internal.emulator.FixedPoint;
import chaoslab.protocol.internal.emulator.FixedPointStage;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The datapath's integers held exactly in doubles, for processors that cannot multiply 64-bit lanes. The loops are
 * short, so that their constants stay in registers and the processor overlaps their turns.
 */
final class DoubleVectorLanes extends LinkLanes {
    private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> SPECIES = LONGS.withLanes(double.class);

    /** With this added, a double's last bits are the integer that it holds. */
    private static final double INTEGER = 0x1.8p52;

    private static final long INTEGER_BITS = Double.doubleToRawLongBits(INTEGER);

    private static final SplitConstant HALF =
            SplitConstant.of(FixedPoint.HALF, FixedPoint.FRACTION).biased();

    private final Board first;
    private final Board second;
    private final double[] phases;

    /** @param d holds gamma x until the line is known */
    private record Board(SplitDatapath constants, double[] x, double[] y, double[] z, double[] d) {
        static Board of(Datapath datapath, List<BlockSeed> seeds, Role role, int lanes) {
            Board board = new Board(
                    SplitDatapath.of(datapath),
                    new double[lanes],
                    new double[lanes],
                    new double[lanes],
                    new double[lanes]);
            for (int lane = 0; lane < seeds.size(); lane++) {
                Datapath.State state = start(seeds.get(lane), role);
                board.x[lane] = (double) state.x;
                board.y[lane] = (double) state.y;
                board.z[lane] = (double) state.z;
            }
            return board;
        }
    }

    DoubleVectorLanes(Datapath drive, Datapath response, boolean loop, List<BlockSeed> seeds) {
        super(drive, response, loop, SPECIES.loopBound(seeds.size() + SPECIES.length() - 1));
        first = Board.of(drive, seeds, Role.DRIVE, data.length);
        second = Board.of(response, seeds, Role.RESPONSE, data.length);
        phases = new double[data.length];
    }

    @Override
    public void clock() {
        scaleX(first);
        scaleX(second);
        crossTheLine();
        measure();
        step(first);
        step(second);
    }

    private static void scaleX(Board board) {
        DoubleVector gammaHigh = broadcast(SPECIES, board.constants.gamma().high());
        DoubleVector gammaLow = broadcast(SPECIES, board.constants.gamma().low());
        DoubleVector halfHigh = broadcast(SPECIES, HALF.high());
        DoubleVector halfLow = broadcast(SPECIES, HALF.low());
        for (int i = 0; i < board.x.length; i += SPECIES.length()) {
            DoubleVector x = fromArray(SPECIES, board.x, i);
            x.fma(gammaHigh, halfHigh)
                    .add(x.fma(gammaLow, halfLow))
                    .reinterpretAsLongs()
                    .and(SplitConstant.FLOOR)
                    .reinterpretAsDoubles()
                    .sub(SplitConstant.BIAS)
                    .intoArray(board.d, i);
        }
    }

    private void crossTheLine() {
        double looped = loop ? 1 : 0;
        for (int i = 0; i < data.length; i += SPECIES.length()) {
            DoubleVector bit = LongVector.fromArray(LONGS, data, i)
                    .add(INTEGER_BITS)
                    .reinterpretAsDoubles()
                    .sub(INTEGER);
            DoubleVector hiss = LongVector.fromArray(LONGS, noise, i)
                    .add(INTEGER_BITS)
                    .reinterpretAsDoubles()
                    .sub(INTEGER);
            DoubleVector z = fromArray(SPECIES, first.z, i);
            DoubleVector line = fromArray(SPECIES, first.d, i).add(z).add(bit.add(hiss));
            bit.mul(looped).add(z).intoArray(first.d, i);
            line.sub(fromArray(SPECIES, second.d, i)).intoArray(second.d, i);
        }
    }

    private void measure() {
        for (int i = 0; i < sums.length; i += SPECIES.length()) {
            LongVector u = fromArray(SPECIES, second.d, i)
                    .sub(fromArray(SPECIES, second.z, i))
                    .add(INTEGER)
                    .reinterpretAsLongs();
            u.sub(INTEGER_BITS).add(LongVector.fromArray(LONGS, sums, i)).intoArray(sums, i);
            DoubleVector coarse =
                    u.and(-1L << DROPPED).reinterpretAsDoubles().sub(INTEGER).mul(1.0 / (1 << DROPPED));
            coarse.mul(coarse)
                    .add(INTEGER)
                    .reinterpretAsLongs()
                    .sub(INTEGER_BITS)
                    .add(LongVector.fromArray(LONGS, squares, i))
                    .intoArray(squares, i);
        }
    }

    /** z goes first, since it needs the old x and y. */
    private void step(Board board) {
        wrap(board.constants.z(), board.x, board.y);
        settle(board.constants.z(), board.z);
        wrap(board.constants.x(), board.x, board.d);
        settle(board.constants.x(), board.x);
        wrap(board.constants.y(), board.y, board.d);
        settle(board.constants.y(), board.y);
    }

    private void wrap(SplitDatapath.Constants stage, double[] us, double[] vs) {
        DoubleVector firstHigh = broadcast(SPECIES, stage.first().high());
        DoubleVector firstLow = broadcast(SPECIES, stage.first().low());
        DoubleVector secondHigh = broadcast(SPECIES, stage.second().high());
        DoubleVector secondLow = broadcast(SPECIES, stage.second().low());
        DoubleVector phaseHigh = broadcast(SPECIES, stage.phase().high());
        DoubleVector phaseLow = broadcast(SPECIES, stage.phase().low());
        for (int i = 0; i < phases.length; i += SPECIES.length()) {
            DoubleVector u = fromArray(SPECIES, us, i);
            DoubleVector v = fromArray(SPECIES, vs, i);
            u.fma(firstHigh, v.fma(secondHigh, phaseHigh))
                    .add(u.fma(firstLow, v.fma(secondLow, phaseLow)))
                    .reinterpretAsLongs()
                    .and(SplitConstant.WRAP)
                    .reinterpretAsDoubles()
                    .sub(SplitConstant.WRAPPED_BIAS)
                    .intoArray(phases, i);
        }
    }

    private void settle(SplitDatapath.Constants stage, double[] states) {
        DoubleVector riseHigh = broadcast(SPECIES, stage.rise().high());
        DoubleVector riseLow = broadcast(SPECIES, stage.rise().low());
        DoubleVector fallHigh = broadcast(SPECIES, -stage.fall().high());
        DoubleVector fallLow = broadcast(SPECIES, -stage.fall().low());
        DoubleVector keepHigh = broadcast(SPECIES, stage.keep().high());
        DoubleVector keepLow = broadcast(SPECIES, stage.keep().low());
        DoubleVector baseHigh = broadcast(SPECIES, stage.base().high());
        DoubleVector baseLow = broadcast(SPECIES, stage.base().low());
        for (int i = 0; i < states.length; i += SPECIES.length()) {
            DoubleVector state = fromArray(SPECIES, states, i);
            DoubleVector up = fromArray(SPECIES, phases, i);
            DoubleVector down = up.sub((double) FixedPointStage.PERIOD);
            DoubleVector high = state.fma(keepHigh, baseHigh);
            DoubleVector low = state.fma(keepLow, baseLow);
            // Positive doubles are in the order of their bits, whose minimum is the cheaper one.
            LongVector rising = up.fma(riseHigh, high).add(up.fma(riseLow, low)).reinterpretAsLongs();
            LongVector falling =
                    down.fma(fallHigh, high).add(down.fma(fallLow, low)).reinterpretAsLongs();
            rising.min(falling)
                    .and(SplitConstant.FLOOR)
                    .reinterpretAsDoubles()
                    .sub(SplitConstant.BIAS)
                    .intoArray(states, i);
        }
    }
}
