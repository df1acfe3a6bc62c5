package chaoslab.core.internal.lyapunov;

import chaoslab.core.Estimate;
import chaoslab.core.internal.concurrent.ParallelRange;
import chaoslab.core.internal.embedding.Embedding;
import chaoslab.core.internal.embedding.EmbeddingChoice;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.random.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * Fits a {@link SmoothModel} for each of several delays and lags. The exponents are those on which the best of them agree.
 *
 * @param spectrum a sample: the largest exponent, and the next if that is clearly positive too
 * @param residual of the best model, over the signal's standard deviation
 * @param linearResidual of a linear rule on the same delays
 * @param jumps whether a few steps miss by far more than the rest, as where a map is not continuous
 */
record DelaySearch(
        LyapunovSpectrum spectrum, int delays, int lag, double residual, double linearResidual, boolean jumps) {
    private static final int CENTRES = 450;
    private static final int MOST_SAMPLES = 200_000;
    /** Clean data lie on a thin set, off which slopes are arbitrary and give exponents of their own. This much noise pins them. */
    private static final double LEAST_NOISE = 0.003;

    private static final double AS_GOOD = 1.35;
    private static final int MOST_COMPARED = 3;
    private static final double HEAVY_TAIL = 4;
    /** Of the exponent, from the models' finite detail; then for each unit of residual; then in nats a step for each unit of noise. */
    private static final double BIAS = 0.035;

    private static final double BIAS_BY_RESIDUAL = 0.6;
    private static final double BIAS_BY_NOISE = 0.25;

    private record Fit(int delays, int lag, Trajectory trajectory, SmoothModel model) {}

    /** @param lag over which the signal changes noticeably */
    static DelaySearch of(List<double[][]> stretches, int lag, EmbeddingChoice choice, double noise) {
        int channels = stretches.get(0).length;
        int shortLag = choice.lag().isPresent() ? lag : (lag + 1) / 2;
        List<double[][]> prepared = prepared(stretches, (shortLag + 1) / 2, noise);
        Set<List<Integer>> tried = new LinkedHashSet<>();
        for (int step : List.of(shortLag, lag)) {
            List<Integer> axes = lag == 1 ? List.of(2, 3, 4, 6, 9, 12) : List.of(4, 6, 9);
            if (choice.delays().isPresent())
                IntStream.range(0, 3)
                        .forEach(more -> tried.add(List.of(choice.delays().get() + more, step)));
            else axes.forEach(count -> tried.add(List.of((count + channels - 1) / channels, step)));
        }
        List<List<Integer>> spaces = List.copyOf(tried);
        List<Fit> fits = ParallelRange.map(spaces.size(), i -> {
                    Trajectory trajectory = Embedding.delayed(
                            prepared, spaces.get(i).get(0), spaces.get(i).get(1));
                    return new Fit(
                            spaces.get(i).get(0),
                            spaces.get(i).get(1),
                            trajectory,
                            new SmoothModel(trajectory, channels, CENTRES));
                })
                .stream()
                .sorted(Comparator.comparingDouble(fit -> fit.model.residual()))
                .toList();
        Fit best = fits.get(0);
        long good = fits.stream()
                .filter(fit -> fit.model.residual() <= AS_GOOD * best.model.residual())
                .count();
        List<LyapunovSpectrum> spectra = fits.stream()
                .limit(Math.max(2, Math.min(MOST_COMPARED, good)))
                .map(fit -> fit.model.spectrum(2).perSample(fit.lag))
                .toList();
        return new DelaySearch(
                agreed(spectra, best, noise, good),
                best.delays,
                best.lag,
                best.model.residual(),
                new SmoothModel(best.trajectory, channels, 0).residual(),
                best.model.tail() > HEAVY_TAIL);
    }

    /** Whether a small model of the state alone comes anywhere near the next step. It takes a moment, and the search seconds. */
    static boolean looksSmooth(List<double[][]> stretches) {
        return small(stretches, 50).residual() < 0.15;
    }

    /** A model of the state alone, on the start of each stretch, in standard deviations. */
    static SmoothModel small(List<double[][]> stretches, int centres) {
        List<double[][]> opening = stretches.stream()
                .limit(40)
                .map(channels -> Stream.of(channels)
                        .map(channel -> Arrays.copyOf(channel, Math.min(channel.length, 20 * centres)))
                        .toArray(double[][]::new))
                .toList();
        return new SmoothModel(new Trajectory(prepared(opening, 1, 1), 1), stretches.get(0).length, centres);
    }

    private static LyapunovSpectrum agreed(List<LyapunovSpectrum> spectra, Fit best, double noise, long good) {
        List<Estimate> exponents = new ArrayList<>();
        for (int rank = 0;
                spectra.stream().mapToInt(each -> each.exponents().size()).min().orElseThrow() > rank;
                rank++) {
            int own = rank;
            double[] values =
                    spectra.stream().mapToDouble(each -> each.values()[own]).toArray();
            double value = StatUtils.mean(values, 0, (int) Math.min(good, values.length));
            double modelling = Math.abs(value) * (BIAS + BIAS_BY_RESIDUAL * best.model.residual());
            double error = MathArrays.safeNorm(new double[] {
                orbitError(spectra.get(0), rank),
                (StatUtils.max(values) - StatUtils.min(values)) / 2,
                modelling,
                BIAS_BY_NOISE * Math.max(noise, LEAST_NOISE) / best.lag
            });
            if (rank == 0) {
                exponents.add(new Estimate(value, error));
                continue;
            }
            // What blurs the largest exponent can pass for a second one.
            Estimate next =
                    new Estimate(value, FastMath.hypot(error, exponents.get(0).error()));
            if (value > 3 * next.error()) exponents.add(next);
        }
        return new LyapunovSpectrum(
                exponents, spectra.get(0).largest(exponents.size()).convergence());
    }

    /** From stretches of a fifth of the record. Shorter ones would count the swelling and shrinking within each turn, which cancels. */
    private static double orbitError(LyapunovSpectrum spectrum, int rank) {
        List<LyapunovSpectrum.Checkpoint> points = spectrum.convergence();
        int span = points.size() / 5;
        if (span == 0) return Double.POSITIVE_INFINITY;
        IntToDoubleFunction growth =
                i -> points.get(i).exponents()[rank] * (double) points.get(i).steps();
        double[] rates = IntStream.range(span, points.size())
                .mapToDouble(i -> (growth.applyAsDouble(i) - growth.applyAsDouble(i - span))
                        / (double) (points.get(i).steps() - points.get(i - span).steps()))
                .toArray();
        return Math.sqrt(StatUtils.variance(rates) / 4);
    }

    /** In standard deviations, and averaged over {@code width} samples, which lowers the noise and changes no exponent. */
    private static List<double[][]> prepared(List<double[][]> stretches, int width, double noise) {
        double[][] longest = Collections.max(stretches, Comparator.comparingInt(channels -> channels[0].length));
        double[] means = Stream.of(longest).mapToDouble(StatUtils::mean).toArray();
        double[] sizes = Stream.of(longest)
                .mapToDouble(channel -> Math.sqrt(StatUtils.variance(channel)))
                .toArray();
        double added = Math.sqrt(Math.max(0, LEAST_NOISE * LEAST_NOISE - noise * noise / width));
        SeededRandom random = new SeededRandom(1);
        return stretches.stream()
                .map(channels -> IntStream.range(0, channels.length)
                        .mapToObj(i -> IntStream.range(0, Math.min(MOST_SAMPLES, channels[i].length - width + 1))
                                .mapToDouble(n -> (StatUtils.mean(channels[i], n, width) - means[i]) / sizes[i]
                                        + added * random.gaussian())
                                .toArray())
                        .toArray(double[][]::new))
                .toList();
    }
}
