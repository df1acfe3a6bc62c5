package chaoslab.core.internal.embedding;

import chaoslab.core.internal.spectrum.Autocorrelation;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.SampleSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a record is, as far as it can show. Every neighbour method finds positive exponents in noise, so this comes first.
 *
 * @param reason why no exponent can be trusted; empty if the record is deterministic
 * @param embedding absent for a constant or a very short record
 */
public record DeterminismTest(Kind kind, String reason, Optional<Embedding> embedding) {
    private static final int FEWEST_SAMPLES = 50;
    private static final int FEWEST_STEPS = 400;
    private static final double MOST_FALSE = 0.3;
    private static final double WORST_FORECAST = 0.6;
    /** Delays of a map that folds give wrong exponents well before their forecasts fail. */
    private static final double WORST_DELAYED_MAP = 0.25;
    /** In noise, the mean of four neighbours misses by 1.12 times as much as a linear rule. */
    private static final double BETTER_THAN_NOISE = 1.05;

    private static final double NO_FORECAST = 0.97;

    public enum Kind {
        DETERMINISTIC,
        CONSTANT,
        PERIODIC,
        SHORT,
        NOISE,
        POOR_EMBEDDING
    }

    /** @param lag in samples, unless it is to be found */
    public static DeterminismTest of(List<double[][]> stretches, OptionalInt lag, OptionalInt delays) {
        double[][] longest = Collections.max(stretches, Comparator.comparingInt(channels -> channels[0].length));
        int samples =
                stretches.stream().mapToInt(channels -> channels[0].length).sum();
        if (samples < FEWEST_SAMPLES || longest[0].length < 12)
            return new DeterminismTest(
                    Kind.SHORT,
                    "the record is too short: " + longest[0].length + " samples in a row",
                    Optional.empty());
        if (Stream.of(longest).allMatch(SampleSet::isConstant))
            return new DeterminismTest(Kind.CONSTANT, "the signal is constant", Optional.empty());
        int step = lag.orElseGet(() -> Embedding.lagOf(longest));
        Embedding embedding =
                delays.isPresent() ? Embedding.with(stretches, delays.getAsInt(), step) : Embedding.of(stretches, step);
        PredictionError forecast = embedding.forecast();
        Optional<Embedding> found = Optional.of(embedding);
        double mismatch = forecast.error() < NO_FORECAST || forecast.falseShare() == 1
                ? farMismatch(longest, step)
                : Double.POSITIVE_INFINITY;
        if (mismatch < Math.min(0.5, 0.02 + 1.5 * forecast.error()) && (forecast.error() < 1 || mismatch < 0.1))
            return new DeterminismTest(
                    Kind.PERIODIC,
                    Text.format("the signal is periodic: it repeats within %.1f %% of its spread", 100 * mismatch),
                    found);
        int steps = embedding.trajectory().chain().length;
        if (steps < FEWEST_STEPS)
            return new DeterminismTest(
                    Kind.SHORT,
                    "the record is too short: it holds " + steps + " independent steps, and " + FEWEST_STEPS
                            + " are needed",
                    found);
        String evidence = Text.format(
                "(forecast error %.2f, %.0f %% false neighbours)", forecast.error(), 100 * forecast.falseShare());
        if (forecast.error() > NO_FORECAST * forecast.linearError() && !isPredictableWithDelays(stretches, step))
            return new DeterminismTest(
                    Kind.NOISE,
                    "neighbours do not predict the next step " + evidence
                            + ", so this is noise, or a poor embedding of too few variables",
                    found);
        if (forecast.error()
                        > Math.min(
                                NO_FORECAST * forecast.linearError(),
                                step == 1 && embedding.delays() > 1 ? WORST_DELAYED_MAP : WORST_FORECAST)
                || forecast.falseShare() > MOST_FALSE)
            return new DeterminismTest(
                    Kind.POOR_EMBEDDING,
                    "the embedding is poor " + evidence + "; give more channels, more samples or less noise",
                    found);
        return new DeterminismTest(Kind.DETERMINISTIC, "", found);
    }

    private static boolean isPredictableWithDelays(List<double[][]> stretches, int lag) {
        return lag == 1
                && IntStream.rangeClosed(2, Math.min(4, Embedding.MOST_AXES / stretches.get(0).length))
                        .mapToObj(
                                delays -> Embedding.with(stretches, delays, lag).forecast())
                        .anyMatch(forecast -> forecast.error() < BETTER_THAN_NOISE * forecast.linearError());
    }

    /** The least rms difference from the signal's own far past, over its spread. Chaos forgets; a cycle does not. */
    private static double farMismatch(double[][] channels, int lag) {
        int count = Math.min(channels[0].length, 1024 * Math.min(32, lag));
        List<double[]> correlations = Stream.of(channels)
                .map(channel -> Autocorrelation.of(
                        Arrays.copyOfRange(channel, channel.length - count, channel.length), count / 2))
                .toList();
        return IntStream.rangeClosed(count / 4, count / 2)
                .mapToDouble(far -> correlations.stream()
                        .mapToDouble(correlation -> correlation[far])
                        .filter(Double::isFinite)
                        .min()
                        .orElse(1))
                .map(alike -> Math.sqrt(Math.max(0, 2 - 2 * alike)))
                .min()
                .orElseThrow();
    }
}
