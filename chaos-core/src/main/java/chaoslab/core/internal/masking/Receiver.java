package chaoslab.core.internal.masking;

import chaoslab.core.signal.Signal;
import java.util.List;
import java.util.Optional;

/** A way of turning a bit's clocks into one number, which is high for a 1. It states what it needs of the link. */
public sealed interface Receiver permits ResponseReceiver, SequenceReceiver, KalmanReceiver {
    /** Sums over w - wr that vector lanes can keep as they step the boards. */
    enum RunningSum {
        OF_VALUES,
        OF_SQUARES
    }

    /** The drive and the noise on its line, as a receiver with its own copy of the drive has learnt them. */
    record Fit(LineModel drive, LineNoiseModel noise) {}

    /** Whether it has its own copy of the drive, and needs no response board. */
    boolean readsLineAlone();

    default List<Signal> signals() {
        return readsLineAlone() ? List.of(Signal.W) : List.of(Signal.W, Signal.WR);
    }

    /** Whether it does better when the data's edges keep one place in the clock. */
    default boolean prefersDataInStep() {
        return false;
    }

    /** Whether it cannot read such bits otherwise. */
    default boolean needsDataInStep(double clocksPerBit) {
        return false;
    }

    /** The clocks at the start of a record in which it falls into step. */
    default int settlingClocks() {
        return 0;
    }

    /** The clocks that it must see after a bit before it decides that bit. */
    default int closingClocks() {
        return 0;
    }

    /** Whether training chooses how many clocks to skip at the start of each bit. */
    default boolean trainsGuard() {
        return false;
    }

    default ThresholdRule usualRule() {
        return ThresholdRule.GAUSSIAN;
    }

    /** Whether two Gaussians fitted to its numbers say anything about its error rate. */
    default boolean hasGaussianPrediction() {
        return true;
    }

    /** The sum that its number comes from, if it needs nothing else. */
    default Optional<RunningSum> runningSum() {
        return Optional.empty();
    }

    /** A value per clock that is high during the ones, found before any training. It may cover only the record's start. */
    double[] roughData(LineModel guess, ReceivedSignal line, double clocksPerBit);

    /** @param calibrated whether the guess is the drive as it was measured */
    default Fit fit(LineModel guess, List<LabelledBits> training, boolean calibrated) {
        return new Fit(guess, LineNoiseModel.NONE);
    }

    /** The best estimate of the drive itself, which need not be the copy that reads the line best. */
    default LineModel measuredDrive(Fit fit, List<LabelledBits> training) {
        return fit.drive();
    }

    /** @param guard clocks to skip at the start of each bit */
    double[] statistics(Fit fit, int guard, ReceivedSignal line, BitTiming timing);
}
