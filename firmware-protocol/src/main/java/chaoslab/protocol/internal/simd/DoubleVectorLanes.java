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

    /** The square of the dropped bits' weight. */
    private static final double SQUARE_SCALE = 1L << (2 * DROPPED);

    private static final SplitConstant HALF =
            SplitConstant.of(FixedPoint.HALF, FixedPoint.FRACTION).biased();

    private final Board first;
    private final Board second;
    private final double[] xPhases = new double[data.length];
    private final double[] yPhases = new double[data.length];
    private final double[] zPhases = new double[data.length];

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
    }

    @Override
    public void clock() {
        send();
        follow();
        square();
        if (keepsMean) addUp();
        if (loop) mixIntoLoop();
        step(first, loop ? first.d : first.z);
        step(second, second.d);
    }

    /** Leaves the line in the response's d. */
    private void send() {
        DoubleVector gammaHigh = broadcast(SPECIES, first.constants.gamma().high());
        DoubleVector gammaLow = broadcast(SPECIES, first.constants.gamma().low());
        DoubleVector halfHigh = broadcast(SPECIES, HALF.high());
        DoubleVector halfLow = broadcast(SPECIES, HALF.low());
        for (int i = 0; i < data.length; i += SPECIES.length()) {
            DoubleVector x = fromArray(SPECIES, first.x, i);
            DoubleVector inputs = LongVector.fromArray(LONGS, data, i)
                    .add(LongVector.fromArray(LONGS, noise, i))
                    .add(INTEGER_BITS)
                    .reinterpretAsDoubles()
                    .sub(INTEGER + SplitConstant.BIAS);
            x.fma(gammaHigh, halfHigh)
                    .add(x.fma(gammaLow, halfLow))
                    .reinterpretAsLongs()
                    .and(SplitConstant.FLOOR)
                    .reinterpretAsDoubles()
                    .add(inputs.add(fromArray(SPECIES, first.z, i)))
                    .intoArray(second.d, i);
        }
    }

    /** What the drive takes for d when the data is mixed inside its loop. */
    private void mixIntoLoop() {
        for (int i = 0; i < data.length; i += SPECIES.length())
            LongVector.fromArray(LONGS, data, i)
                    .add(INTEGER_BITS)
                    .reinterpretAsDoubles()
                    .sub(INTEGER)
                    .add(fromArray(SPECIES, first.z, i))
                    .intoArray(first.d, i);
    }

    private void follow() {
        DoubleVector gammaHigh = broadcast(SPECIES, second.constants.gamma().high());
        DoubleVector gammaLow = broadcast(SPECIES, second.constants.gamma().low());
        DoubleVector halfHigh = broadcast(SPECIES, HALF.high());
        DoubleVector halfLow = broadcast(SPECIES, HALF.low());
        for (int i = 0; i < data.length; i += SPECIES.length()) {
            DoubleVector x = fromArray(SPECIES, second.x, i);
            fromArray(SPECIES, second.d, i)
                    .add(SplitConstant.BIAS)
                    .sub(x.fma(gammaHigh, halfHigh)
                            .add(x.fma(gammaLow, halfLow))
                            .reinterpretAsLongs()
                            .and(SplitConstant.FLOOR)
                            .reinterpretAsDoubles())
                    .intoArray(second.d, i);
        }
    }

    private void addUp() {
        for (int i = 0; i < sums.length; i += SPECIES.length())
            fromArray(SPECIES, second.d, i)
                    .sub(fromArray(SPECIES, second.z, i))
                    .add(INTEGER)
                    .reinterpretAsLongs()
                    .sub(INTEGER_BITS)
                    .add(LongVector.fromArray(LONGS, sums, i))
                    .intoArray(sums, i);
    }

    private void square() {
        for (int i = 0; i < squares.length; i += SPECIES.length()) {
            DoubleVector coarse = fromArray(SPECIES, second.d, i)
                    .sub(fromArray(SPECIES, second.z, i))
                    .add(INTEGER)
                    .reinterpretAsLongs()
                    .and(-1L << DROPPED)
                    .reinterpretAsDoubles()
                    .sub(INTEGER);
            coarse.fma(coarse, broadcast(SPECIES, INTEGER * SQUARE_SCALE))
                    .reinterpretAsLongs()
                    .sub(Double.doubleToRawLongBits(INTEGER * SQUARE_SCALE))
                    .add(LongVector.fromArray(LONGS, squares, i))
                    .intoArray(squares, i);
        }
    }

    /** Every phase is taken before any state moves. */
    private void step(Board board, double[] d) {
        wrap(board.constants.x(), board.x, d, xPhases);
        wrap(board.constants.y(), board.y, d, yPhases);
        wrap(board.constants.z(), board.x, board.y, zPhases);
        settle(board.constants.x(), xPhases, board.x);
        settle(board.constants.y(), yPhases, board.y);
        settle(board.constants.z(), zPhases, board.z);
    }

    private static void settle(SplitDatapath.Constants stage, double[] phases, double[] states) {
        if (stage.symmetric()) settleSymmetric(stage, phases, states);
        else settleSkewed(stage, phases, states);
    }

    private static void settleSymmetric(SplitDatapath.Constants stage, double[] phases, double[] states) {
        DoubleVector fallHigh = broadcast(SPECIES, -stage.fall().high());
        DoubleVector fallLow = broadcast(SPECIES, -stage.fall().low());
        DoubleVector keepHigh = broadcast(SPECIES, stage.keep().high());
        DoubleVector keepLow = broadcast(SPECIES, stage.keep().low());
        DoubleVector peakHigh = broadcast(SPECIES, stage.peak().high());
        DoubleVector peakLow = broadcast(SPECIES, stage.peak().low());
        for (int i = 0; i < states.length; i += SPECIES.length()) {
            DoubleVector state = fromArray(SPECIES, states, i);
            DoubleVector distance = fromArray(SPECIES, phases, i).abs();
            distance.fma(fallHigh, state.fma(keepHigh, peakHigh))
                    .add(distance.fma(fallLow, state.fma(keepLow, peakLow)))
                    .reinterpretAsLongs()
                    .and(SplitConstant.FLOOR)
                    .reinterpretAsDoubles()
                    .sub(SplitConstant.BIAS)
                    .intoArray(states, i);
        }
    }

    /** The phases count from a symmetric fold's turn, and from any other's bottom. */
    private static void wrap(SplitDatapath.Constants stage, double[] us, double[] vs, double[] phases) {
        long origin = stage.symmetric() ? FixedPointStage.PERIOD / 2 : 0;
        DoubleVector bias = broadcast(SPECIES, SplitConstant.WRAPPED_BIAS + (double) origin);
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
                    .sub(bias)
                    .intoArray(phases, i);
        }
    }

    private static void settleSkewed(SplitDatapath.Constants stage, double[] phases, double[] states) {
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
