package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.embedding.DeterminismTest;
import chaoslab.core.internal.embedding.Embedding;
import chaoslab.core.internal.embedding.EmbeddingChoice;
import chaoslab.core.internal.fit.MapFit;
import chaoslab.core.internal.inspection.StateWiring;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.SampleSet;
import java.util.Optional;

/**
 * The Lyapunov spectrum of samples by one method, or the reason why they have none.
 *
 * @param verdict what the record is
 * @param reason why the spectrum cannot be relied on
 */
public record SpectrumAnalysis(
        String verdict, Optional<String> reason, Optional<LyapunovSpectrum> spectrum, Optional<Embedding> embedding) {
    public static final int THEORY_STEPS = 500_000;
    private static final double LARGEST_DISAGREEMENT = 1.6;

    public static SpectrumAnalysis of(
            SampleSet samples, LyapunovMethod method, EmbeddingChoice choice, long seed, Progress progress) {
        Optional<Flaw> flaw = samples.invalidatedBy();
        if (flaw.isPresent())
            return refused(NameParser.label(flaw.get().kind()), flaw.get().problem());
        if (method == LyapunovMethod.MODEL) return fromModel(samples, seed, progress);
        DeterminismTest test = choice.test(samples, progress);
        progress.progress("Fitting the exponents", 0);
        SpectrumAnalysis found = test.kind() == DeterminismTest.Kind.DETERMINISTIC
                ? fromNeighbours(test.embedding().orElseThrow(), method)
                : refused(NameParser.label(test.kind()), test.reason());
        return new SpectrumAnalysis(found.verdict, found.reason, found.spectrum, test.embedding());
    }

    public static String verdictOf(LyapunovSpectrum spectrum) {
        long positive = spectrum.exponents().stream()
                .filter(each -> each.value() > 3 * each.error() && each.value() > 0.1 * spectrum.values()[0])
                .count();
        if (positive > 0) return positive > 1 ? "hyperchaotic" : "chaotic";
        return spectrum.values()[0] > 0 ? "undecided" : "regular";
    }

    private static SpectrumAnalysis fromModel(SampleSet samples, long seed, Progress progress) {
        progress.progress("Fitting the map", 0);
        try {
            MapFit fit = MapFit.of(StateWiring.corrected(samples, samples.names(), progress));
            fit.residuals().causes().forEach(progress::notice);
            return accepted(ModelSpectrum.of(fit, THEORY_STEPS, new SeededRandom(seed)));
        } catch (MapFit.MisfitException misfit) {
            return refused("other-map", misfit.reason());
        }
    }

    private static SpectrumAnalysis fromNeighbours(Embedding embedding, LyapunovMethod method) {
        Trajectory trajectory = embedding.trajectory();
        LyapunovSpectrum found = switch (method) {
            case ECKMANN_RUELLE -> LeastSquaresSpectrum.eckmannRuelle(trajectory);
            case SANO_SAWADA -> LeastSquaresSpectrum.sanoSawada(trajectory);
            case WOLF -> WolfExponent.of(trajectory);
            default -> RobustSpectrum.of(trajectory);
        };
        double first = found.values()[0];
        if (!Double.isFinite(first))
            return refused(
                    "poor-embedding",
                    "the neighbours do not span the state space; leave out channels that follow from the others");
        // Delays can give a Jacobian exponents that the system lacks. Following a neighbour cannot.
        boolean crossChecked = embedding.delays() > 1 && method == LyapunovMethod.ROBUST;
        double followed = crossChecked ? WolfExponent.of(trajectory).values()[0] : first;
        if (first > 0 && first > LARGEST_DISAGREEMENT * followed)
            return refused(
                    "poor-embedding",
                    Text.format(
                            "the embedding is poor: local fits give %.3g a sample, and following neighbours (--method wolf) gives %.3g",
                            first / embedding.lag(), followed / embedding.lag()));
        return accepted(found.perSample(embedding.lag()));
    }

    private static SpectrumAnalysis accepted(LyapunovSpectrum found) {
        String verdict = verdictOf(found);
        Optional<String> reason = Optional.of("the largest exponent is within three errors of zero")
                .filter(any -> verdict.equals("undecided"));
        return new SpectrumAnalysis(verdict, reason, Optional.of(found), Optional.empty());
    }

    private static SpectrumAnalysis refused(String verdict, String reason) {
        return new SpectrumAnalysis(verdict, Optional.of(reason), Optional.empty(), Optional.empty());
    }
}
