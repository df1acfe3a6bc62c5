package chaoslab.core.internal.masking;

import chaoslab.core.internal.concurrent.ParallelRange;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The Kalman receiver's decisions on a whole record, in parts that the cores share. */
final class KalmanDetector {
    /** The clocks in which the filters find the drive's state from nothing. */
    static final int SETTLING_CLOCKS = 200;

    private static final int PART_BITS = 1 << 15;
    private static final int TRIAL_CLOCKS = 600;
    /** Wide enough for a drive that is known only by its nominal values. */
    private static final LineNoiseModel UNTRAINED = new LineNoiseModel(0.012, 0.012, 0);

    private KalmanDetector() {}

    static double[] decide(LineModel drive, LineNoiseModel noise, double[] w, BitTiming timing) {
        DataEdges edges = EdgeSearch.of(drive.observer(), w, timing, ReceiverType.KALMAN);
        int lead = (int) Math.ceil(SETTLING_CLOCKS / timing.clocksPerBit());
        double[] soft = new double[edges.bits()];
        ParallelRange.inParallel(soft.length, PART_BITS, (from, to) -> {
            int start = Math.max(0, from - lead);
            double[] part =
                    new KalmanBeam(drive, noise).decide(w, edges, start, Math.min(soft.length, to + KalmanBeam.LAG));
            System.arraycopy(part, from - start, soft, from, to - from);
        });
        return soft;
    }

    /** The data at each clock of a short record, as well as an untrained receiver finds it. */
    static double[] dataOn(LineModel guess, double[] w) {
        double[] opening = Arrays.copyOf(w, Math.min(w.length, TRIAL_CLOCKS));
        ToDoubleFunction<LineModel> likelihood = model -> {
            double[] data = clockByClock(model, opening);
            return new KnownLine(opening, data, data).misses(model, UNTRAINED).logLikelihood();
        };
        LineModel likeliest = guess.kindsOfFold()
                .map(model -> Map.entry(model, likelihood.applyAsDouble(model)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        return clockByClock(likeliest, w);
    }

    private static double[] clockByClock(LineModel model, double[] w) {
        double[] soft = new KalmanBeam(model, UNTRAINED)
                .decide(w, DataEdges.sharp(BitTiming.even(0, 1, w.length).boundaries()), 0, w.length);
        return Arrays.stream(soft).map(value -> value > 0 ? 1 : 0).toArray();
    }
}
