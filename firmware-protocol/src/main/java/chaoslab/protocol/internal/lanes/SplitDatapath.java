package chaoslab.protocol.internal.lanes;

import chaoslab.protocol.internal.emulator.Datapath;
import chaoslab.protocol.internal.emulator.Fixed;
import chaoslab.protocol.internal.emulator.Stage;
import java.util.stream.Stream;

/** A board's constants for {@link DoubleVectorLanes}. */
record SplitDatapath(Constants x, Constants y, Constants z, Split gamma) {
    /** The most that two inputs may add up to, for the sum of their low products to fit 53 bits. */
    private static final double LARGEST_INPUTS = 0x1p34;

    /** Those of one {@link Stage}. */
    record Constants(Split first, Split second, Split phase, Split rise, Split fall, Split keep, Split base) {
        static Constants of(Stage stage) {
            return new Constants(
                    Split.of(stage.first(), 32),
                    Split.of(stage.second(), 32),
                    new Split(Math.floorMod(stage.phase(), Stage.PERIOD), 0).biased(),
                    Split.of(stage.rise(), Fixed.FRACTION),
                    Split.of(stage.fall(), Fixed.FRACTION),
                    Split.of(stage.keep(), Fixed.FRACTION),
                    Split.of(stage.base(), Fixed.FRACTION).biased());
        }
    }

    static SplitDatapath of(Datapath board) {
        return new SplitDatapath(
                Constants.of(board.x()),
                Constants.of(board.y()),
                Constants.of(board.z()),
                Split.of(board.gamma(), Fixed.FRACTION));
    }

    /** Whether every sum of a pair with gentle folds is exact, whatever the data and the noise. */
    static boolean exact(Datapath drive, Datapath response) {
        double state = stages(drive, response)
                .mapToDouble(SplitDatapath::largestState)
                .max()
                .orElseThrow();
        double gammas = Fixed.volts(Math.abs(drive.gamma()) + Math.abs(response.gamma()));
        double d = (1 + gammas) * state + 2.0 * Fixed.of(Double.POSITIVE_INFINITY);
        return state + d < LARGEST_INPUTS
                && stages(drive, response)
                        .allMatch(stage ->
                                (Math.abs(stage.first()) * state + Math.abs(stage.second()) * d) / Stage.PERIOD
                                                + 2 * Stage.PERIOD
                                        < Split.REACH);
    }

    private static Stream<Stage> stages(Datapath drive, Datapath response) {
        return Stream.of(drive, response).flatMap(board -> Stream.of(board.x(), board.y(), board.z()));
    }

    /** A state starts within 1 V and moves toward the fold, whose ends rounding can shift by less than that. */
    private static double largestState(Stage stage) {
        double settled = (double) ((1L << Fixed.FRACTION) - stage.keep());
        long top = stage.base() + stage.turn() * stage.rise();
        return Math.max(Math.abs(stage.base()), Math.abs(top)) / settled + Fixed.of(1);
    }
}
