package chaoslab.core.internal.dimension;

import chaoslab.core.Estimate;
import chaoslab.core.internal.embedding.DeterminismTest;
import chaoslab.core.internal.embedding.Embedding;
import chaoslab.core.internal.embedding.EmbeddingChoice;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.SampleSet;
import java.util.Optional;

/**
 * The correlation dimension of samples, as far as they show one.
 *
 * @param reason why it cannot be relied on
 */
public record DimensionAnalysis(
        Optional<CorrelationSum> sum,
        Optional<ScalingRegion> region,
        Optional<String> reason,
        Optional<Embedding> embedding) {
    private static final int FEWEST_POINTS = 100;

    public static DimensionAnalysis of(SampleSet samples, EmbeddingChoice choice, Progress progress) {
        DeterminismTest test = choice.test(samples, progress);
        progress.progress("Counting pairs", 0);
        Optional<CorrelationSum> sum = test.embedding()
                .map(Embedding::trajectory)
                .filter(states -> states.size() > FEWEST_POINTS)
                .map(CorrelationSum::of);
        Optional<ScalingRegion> region = sum.flatMap(ScalingRegion::of);
        return new DimensionAnalysis(
                sum,
                region,
                samples.invalidatedBy().map(Flaw::problem).or(() -> doubt(test, region)),
                test.embedding());
    }

    public Estimate dimension() {
        return region.map(ScalingRegion::dimension).orElse(Estimate.UNKNOWN);
    }

    private static Optional<String> doubt(DeterminismTest test, Optional<ScalingRegion> region) {
        if (test.kind() != DeterminismTest.Kind.DETERMINISTIC) return Optional.of(test.reason());
        return region.filter(ScalingRegion::isStraight).isEmpty()
                ? Optional.of("the correlation sum has no straight part")
                : Optional.empty();
    }
}
