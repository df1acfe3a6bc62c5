package chaoslab.core.internal.lyapunov;

import chaoslab.core.Estimate;
import chaoslab.core.internal.embedding.Determinism;
import chaoslab.core.internal.embedding.Embedding;
import chaoslab.core.internal.embedding.EmbeddingChoice;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.signal.SampleSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a record is, by its neighbours and, where they see no rule, by smooth models. Exponents and dimensions both start here. */
public final class RecordClassifier {
    private static final double WORST_RESIDUAL = 0.25;
    private static final double BETTER_THAN_LINEAR = 0.9;

    private final List<double[][]> stretches;
    private final EmbeddingChoice choice;
    private final Determinism test;
    private @Nullable DelaySearch search;

    public RecordClassifier(SampleSet samples, EmbeddingChoice choice, Progress progress) {
        stretches = samples.axes(samples.moving());
        this.choice = choice;
        Determinism byNeighbours = choice.test(samples, progress);
        boolean doubted =
                List.of(Determinism.Kind.NOISE, Determinism.Kind.POOR_EMBEDDING).contains(byNeighbours.kind());
        Optional<DelaySearch> chaos =
                doubted ? search(byNeighbours).filter(RecordClassifier::showsChaos) : Optional.empty();
        test = chaos.map(found -> new Determinism(
                        Determinism.Kind.DETERMINISTIC,
                        "",
                        Optional.of(Embedding.with(stretches, found.delays(), found.lag())),
                        byNeighbours.floor(),
                        OptionalDouble.empty()))
                .orElse(byNeighbours);
    }

    public Determinism test() {
        return test;
    }

    public List<double[][]> stretches() {
        return stretches;
    }

    /** Empty where no smooth function fits, as for the boards' folds. */
    Optional<DelaySearch> search() {
        return search(test);
    }

    static boolean showsChaos(DelaySearch found) {
        Estimate largest = found.spectrum().exponents().get(0);
        return largest.value() > 3 * largest.error() && found.residual() < BETTER_THAN_LINEAR * found.linearResidual();
    }

    private Optional<DelaySearch> search(Determinism given) {
        int lag = given.embedding().orElseThrow().lag();
        if (search == null && (lag > 1 || stretches.get(0).length < 3 || DelaySearch.looksSmooth(stretches)))
            search = DelaySearch.of(stretches, lag, choice, given.floor().share());
        return Optional.ofNullable(search)
                .filter(found -> found.residual() < WORST_RESIDUAL && !(found.jumps() && lag == 1));
    }
}
