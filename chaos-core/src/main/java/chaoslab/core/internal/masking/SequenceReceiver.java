package chaoslab.core.internal.masking;

import java.util.List;

/** A Viterbi search through the line alone. */
final class SequenceReceiver implements Receiver {
    static final int SETTLING_CLOCKS = 60;

    @Override
    public boolean readsLineAlone() {
        return true;
    }

    @Override
    public int settlingClocks() {
        return SETTLING_CLOCKS;
    }

    @Override
    public double[] roughData(LineModel guess, ReceivedSignal line, double clocksPerBit) {
        return guess.dataOn(line.w());
    }

    @Override
    public Fit fit(LineModel guess, List<LabelledBits> training, boolean calibrated) {
        return new Fit(calibrated ? guess : LineFit.of(guess, training, this), LineNoiseModel.NONE);
    }

    @Override
    public double[] statistics(Fit fit, int guard, ReceivedSignal line, BitTiming timing) {
        LineModel.Observer observer = fit.drive().observer();
        return ViterbiDetector.decide(observer, line.w(), EdgeSearch.of(observer, line.w(), timing, this), 0)
                .soft();
    }

    /** Its copy is fed the noisy line, which biases the gains by 0.07 at 35 mV. A filter's likelihood does not. */
    @Override
    public LineModel measuredDrive(Fit fit, List<LabelledBits> training) {
        return KalmanFit.of(fit.drive(), training, this).drive();
    }
}
