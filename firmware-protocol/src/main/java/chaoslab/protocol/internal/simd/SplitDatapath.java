package chaoslab.protocol.internal.simd;

import chaoslab.protocol.internal.emulator.Datapath;
import chaoslab.protocol.internal.emulator.FixedPoint;
import chaoslab.protocol.internal.emulator.FixedPointStage;
import java.util.stream.Stream;

/** A board's constants for {@link DoubleVectorLanes}. */
record SplitDatapath(Constants x, Constants y, Constants z, SplitConstant gamma) {
    /** The most that two inputs may add up to, for the sum of their low products to fit 53 bits. */
    private static final double LARGEST_INPUTS = 0x1p34;

    /**
     * Those of one {@link FixedPointStage}.
     *
     * @param symmetric as at the usual beta of a half. The fold is then its {@code peak} less the distance from the turn
     */
    record Constants(
            SplitConstant first,
            SplitConstant second,
            SplitConstant phase,
            SplitConstant rise,
            SplitConstant fall,
            SplitConstant keep,
            SplitConstant base,
            SplitConstant peak,
            boolean symmetric) {
        static Constants of(FixedPointStage stage) {
            return new Constants(
                    SplitConstant.of(stage.first(), 32),
                    SplitConstant.of(stage.second(), 32),
                    new SplitConstant(Math.floorMod(stage.phase(), FixedPointStage.PERIOD), 0).biased(),
                    SplitConstant.of(stage.rise(), FixedPoint.FRACTION),
                    SplitConstant.of(stage.fall(), FixedPoint.FRACTION),
                    SplitConstant.of(stage.keep(), FixedPoint.FRACTION),
                    SplitConstant.of(stage.base(), FixedPoint.FRACTION).biased(),
                    SplitConstant.of(stage.base() + stage.rise() * (FixedPointStage.PERIOD / 2), FixedPoint.FRACTION)
                            .biased(),
                    stage.rise() == stage.fall());
        }
    }

    static SplitDatapath of(Datapath board) {
        return new SplitDatapath(
                Constants.of(board.x()),
                Constants.of(board.y()),
                Constants.of(board.z()),
                SplitConstant.of(board.gamma(), FixedPoint.FRACTION));
    }

    /** Whether every sum of a pair with gentle folds is exact, whatever the data and the noise. */
    static boolean exact(Datapath drive, Datapath response) {
        double state = stages(drive, response)
                .mapToDouble(SplitDatapath::largestState)
                .max()
                .orElseThrow();
        double gammas = FixedPoint.volts(Math.abs(drive.gamma()) + Math.abs(response.gamma()));
        double d = (1 + gammas) * state + 2.0 * FixedPoint.of(Double.POSITIVE_INFINITY);
        return state + d < LARGEST_INPUTS
                && stages(drive, response)
                        .allMatch(stage -> (Math.abs(stage.first()) * state + Math.abs(stage.second()) * d)
                                                / FixedPointStage.PERIOD
                                        + 2 * FixedPointStage.PERIOD
                                < SplitConstant.REACH);
    }

    private static Stream<FixedPointStage> stages(Datapath drive, Datapath response) {
        return Stream.of(drive, response).flatMap(board -> Stream.of(board.x(), board.y(), board.z()));
    }

    /** A state starts within 1 V and moves toward the fold, whose ends rounding can shift by less than that. */
    private static double largestState(FixedPointStage stage) {
        double settled = (double) ((1L << FixedPoint.FRACTION) - stage.keep());
        long top = stage.base() + stage.turn() * stage.rise();
        return Math.max(Math.abs(stage.base()), Math.abs(top)) / settled + FixedPoint.of(1);
    }
}
