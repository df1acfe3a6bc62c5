package chaoslab.protocol.internal.simd;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.Datapath;
import chaoslab.protocol.internal.emulator.FixedPoint;
import java.util.Arrays;
import java.util.List;

/** Pairs of boards that share their circuits and nothing else. A clock holds the inputs on each line, measures u, and steps both boards. */
public abstract class LinkLanes {
    /** So many leave room in the first cache for their noise. A power of two would make the arrays alias there. */
    public static final int BEST_LANES = 164;
    /** Fraction bits dropped from u before it is squared. */
    static final int DROPPED = 14;

    /** The inputs of the next clock, in {@link FixedPoint} volts. */
    public final long[] data;

    public final long[] noise;
    final long[] squares;
    final long[] sums;
    final Datapath drive;
    final Datapath response;
    final boolean loop;
    boolean keepsMean = true;

    LinkLanes(Datapath drive, Datapath response, boolean loop, int lanes) {
        this.drive = drive;
        this.response = response;
        this.loop = loop;
        data = new long[lanes];
        noise = new long[lanes];
        squares = new long[lanes];
        sums = new long[lanes];
    }

    /** One lane for each seed, starting as a {@code BoardPair} with that seed does. */
    public static LinkLanes of(Datapath drive, Datapath response, boolean loop, List<BlockSeed> seeds) {
        if (suitsVectors(drive) && suitsVectors(response)) {
            if (VectorModule.MULTIPLIES_LONGS) return new LongVectorLanes(drive, response, loop, seeds);
            if (VectorModule.FUSES_DOUBLES && SplitDatapath.exact(drive, response))
                return new DoubleVectorLanes(drive, response, loop, seeds);
        }
        return new ScalarLanes(drive, response, loop, seeds);
    }

    private static boolean suitsVectors(Datapath board) {
        return board.plain()
                && board.x().gentle()
                && board.y().gentle()
                && board.z().gentle();
    }

    public abstract void clock();

    /** Whether a drive has latched up, which ends the use of these lanes. A periodic fold cannot. */
    public boolean latched(double span) {
        return false;
    }

    /** Lets a kernel leave out what only {@link #mean} needs. */
    public final void dropMean() {
        keepsMean = false;
    }

    /** Starts the sums of u again. */
    public final void clear() {
        Arrays.fill(squares, 0);
        Arrays.fill(sums, 0);
    }

    /** In volts, over the clocks since {@link #clear}. */
    public final double rms(int lane, int clocks) {
        return Math.sqrt((double) squares[lane] * (1.0 / clocks)) * FixedPoint.volts(1L << DROPPED);
    }

    public final double mean(int lane, int clocks) {
        return FixedPoint.volts(sums[lane]) / clocks;
    }

    static Datapath.State start(BlockSeed seed, Role role) {
        return Datapath.State.random(seed.stream(role.label()));
    }
}
