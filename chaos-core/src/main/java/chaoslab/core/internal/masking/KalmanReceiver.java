package chaoslab.core.internal.masking;

import chaoslab.core.internal.concurrent.ParallelRange;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A beam of Kalman filters on the line alone. A long record is decided in parts that the cores share. */
final class KalmanReceiver implements Receiver {
    /** With fewer clocks per bit, one sample that holds an edge of the data spoils too much. */
    private static final double SHORTEST_FREE_BIT = 3.9;

    /** Where the data keeps step, so many clocks show its place in the pattern. */
    private static final int OPENING_CLOCKS = 3000;
    /** The clocks in which the filters find the drive's state from nothing. */
    static final int SETTLING_CLOCKS = 200;

    private static final int PART_BITS = 1 << 15;
    private static final int TRIAL_CLOCKS = 600;
    /** Wide enough for a drive that is known only by its nominal values. */
    private static final LineNoiseModel UNTRAINED = new LineNoiseModel(0.012, 0.012, 0);

    @Override
    public boolean readsLineAlone() {
        return true;
    }

    @Override
    public boolean prefersDataInStep() {
        return true;
    }

    @Override
    public boolean needsDataInStep(double clocksPerBit) {
        return clocksPerBit < SHORTEST_FREE_BIT;
    }

    @Override
    public int settlingClocks() {
        return SETTLING_CLOCKS;
    }

    @Override
    public int closingClocks() {
        return KalmanBeam.LAG;
    }

    @Override
    public boolean hasGaussianPrediction() {
        return false;
    }

    @Override
    public double[] roughData(LineModel guess, ReceivedSignal line, double clocksPerBit) {
        if (!needsDataInStep(clocksPerBit)) return guess.dataOn(line.w());
        return dataOn(guess, Arrays.copyOf(line.w(), Math.min(line.w().length, OPENING_CLOCKS)));
    }

    @Override
    public Fit fit(LineModel guess, List<LabelledBits> training, boolean calibrated) {
        KalmanFit fit = KalmanFit.of(calibrated ? guess : LineFit.of(guess, training, this), training, this);
        return new Fit(fit.drive(), fit.noise());
    }

    @Override
    public double[] statistics(Fit fit, int guard, ReceivedSignal line, BitTiming timing) {
        double[] w = line.w();
        DataEdges edges = EdgeSearch.of(fit.drive().observer(), w, timing, this);
        int lead = (int) Math.ceil(SETTLING_CLOCKS / timing.clocksPerBit());
        double[] soft = new double[edges.bits()];
        ParallelRange.inParallel(soft.length, PART_BITS, (from, to) -> {
            int start = Math.max(0, from - lead);
            double[] part = new KalmanBeam(fit.drive(), fit.noise())
                    .decide(w, edges, start, Math.min(soft.length, to + KalmanBeam.LAG));
            System.arraycopy(part, from - start, soft, from, to - from);
        });
        return soft;
    }

    /** The data at each clock of a short record, as well as an untrained receiver finds it. */
    private static double[] dataOn(LineModel guess, double[] w) {
        double[] opening = Arrays.copyOf(w, Math.min(w.length, TRIAL_CLOCKS));
        ToDoubleFunction<LineModel> likelihood = model -> {
            double[] data = clockByClock(model, opening);
            return new KnownLine(opening, data, data).misses(model, UNTRAINED).logLikelihood();
        };
        LineModel likeliest = guess.kindsOfFold()
                .map(model -> Map.entry(model, likelihood.applyAsDouble(model)))
                // A fold that turns once has no finite value at beta = 0, and NaN would win.
                .max(Comparator.comparingDouble(
                        each -> each.getValue().isNaN() ? Double.NEGATIVE_INFINITY : each.getValue()))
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
