package chaoslab.core.internal.masking;

import chaoslab.core.internal.concurrent.ParallelRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Learns the drive and the noise from training bits, by the filter's own likelihood. A fit of the plain observer,
 * which is fed the noisy line, is only the start.
 */
record KalmanFit(LineModel drive, LineNoiseModel noise) {
    private static final int CLOCKS = 12_000;
    private static final int ROUNDS = 2;
    private static final int STEPS_A_ROUND = 4;
    /** A noiseless line still leaves the fit's own errors. */
    private static final double QUIETEST = 3e-4;
    /** Below this share of the line's noise, the state's is too small to be learnt, and a filter with none cannot mend a wrong turn. */
    private static final double LEAST_STATE_NOISE = 0.05;

    static KalmanFit of(LineModel start, List<LabelledBits> training, Receiver receiver) {
        List<KnownLine> lines = new ArrayList<>();
        int left = CLOCKS;
        for (LabelledBits labelled : training) {
            if (left <= KalmanReceiver.SETTLING_CLOCKS) break;
            DataEdges edges = EdgeSearch.of(
                    start.observer(), labelled.line().w(), labelled.upToEnd().within(left), receiver);
            lines.add(KnownLine.of(labelled, edges, left));
            left -= lines.get(lines.size() - 1).w().length;
        }
        KalmanFit fit = new KalmanFit(start, new LineNoiseModel(0.01, 0.002, 0)).withLikeliestNoise(lines);
        for (int round = 0; round < ROUNDS; round++)
            fit = fit.withRefinedDrive(lines).withLikeliestNoise(lines);
        return fit;
    }

    /** The variances stay those of the start, or the fit would gain by being uncertain. */
    private KalmanFit withRefinedDrive(List<KnownLine> lines) {
        double[] variances = misses(lines, drive, noise).variances();
        Function<LineModel, double[]> scaled = model -> {
            double[] volts = misses(lines, model, noise).volts();
            Arrays.setAll(volts, n -> volts[n] / Math.sqrt(variances[n]));
            return volts;
        };
        return new KalmanFit(new LineRefinement(scaled).of(drive, STEPS_A_ROUND), noise);
    }

    private KalmanFit withLikeliestNoise(List<KnownLine> lines) {
        LineNoiseModel best = noise;
        for (double step : new double[] {3, 1.7, 1.3, 1.1}) {
            LineNoiseModel from = best;
            LineNoiseModel line = likeliest(
                    lines,
                    around(step).mapToObj(factor -> bounded(from.line() * factor, from.state(), from.tracking())));
            best = likeliest(
                    lines,
                    around(step).mapToObj(factor -> bounded(line.line(), line.state() * factor, line.tracking())));
        }
        LineNoiseModel found = best;
        return new KalmanFit(
                drive,
                likeliest(
                        lines,
                        DoubleStream.of(0, 0.01, 0.03, 0.1)
                                .mapToObj(tracking -> bounded(found.line(), found.state(), tracking))));
    }

    private static DoubleStream around(double step) {
        return DoubleStream.of(1, 1 / step, step, 1 / (step * step), step * step);
    }

    private static LineNoiseModel bounded(double line, double state, double tracking) {
        double sigma = Math.max(QUIETEST, line);
        return new LineNoiseModel(sigma, Math.max(LEAST_STATE_NOISE * sigma, state), tracking);
    }

    private LineNoiseModel likeliest(List<KnownLine> lines, Stream<LineNoiseModel> choices) {
        List<LineNoiseModel> tried = choices.distinct().toList();
        List<Double> scores = ParallelRange.map(
                tried.size(), i -> misses(lines, drive, tried.get(i)).logLikelihood());
        return tried.get(scores.indexOf(Collections.max(scores)));
    }

    /** Of all the lines in turn, each without the clocks in which the filter settles. */
    private static KnownLine.Misses misses(List<KnownLine> lines, LineModel drive, LineNoiseModel noise) {
        List<KnownLine.Misses> all =
                lines.stream().map(line -> line.misses(drive, noise)).toList();
        return new KnownLine.Misses(settled(all, KnownLine.Misses::volts), settled(all, KnownLine.Misses::variances));
    }

    private static double[] settled(List<KnownLine.Misses> all, Function<KnownLine.Misses, double[]> column) {
        return all.stream()
                .map(column)
                .flatMapToDouble(values -> Arrays.stream(
                        values, Math.min(values.length / 2, KalmanReceiver.SETTLING_CLOCKS), values.length))
                .toArray();
    }
}
