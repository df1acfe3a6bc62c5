package chaoslab.app.internal.experiment.dynamics;

import static java.util.stream.Collectors.joining;

import chaoslab.app.internal.source.SampleSet;
import chaoslab.app.internal.task.TaskResult;
import chaoslab.app.internal.task.RunContext;
import chaoslab.core.internal.embedding.DeterminismTest;
import chaoslab.core.internal.embedding.Embedding;
import chaoslab.core.internal.fit.MapFit;
import chaoslab.core.internal.lyapunov.ExactSpectrum;
import chaoslab.core.internal.lyapunov.LeastSquaresSpectrum;
import chaoslab.core.internal.lyapunov.LyapunovSpectrum;
import chaoslab.core.internal.lyapunov.ModelSpectrum;
import chaoslab.core.internal.lyapunov.RobustSpectrum;
import chaoslab.core.internal.lyapunov.WolfExponent;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.NameParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** The Lyapunov spectrum of samples by one method, or the reason why they have none. */
public final class Exponents {
    private static final int THEORY_STEPS = 500_000;
    private static final double LARGEST_DISAGREEMENT = 1.6;

    public enum Method {
        ROBUST,
        ECKMANN_RUELLE,
        SANO_SAWADA,
        WOLF,
        MODEL,
        EXACT
    }

    /**
     * @param verdict what the record is
     * @param exponents in nats a clock, or a sample; empty unless they can be relied on
     */
    public record Result(
            String method,
            String verdict,
            boolean reliable,
            @Nullable String reason,
            double[] exponents,
            double[] errors,
            double[] exponentsPerS,
            double[] errorsPerS,
            double kaplanYorke,
            double kaplanYorkeError,
            int points,
            double clockHz,
            EmbeddingOptions.@Nullable Chosen embedding) {}

    private final SampleSet samples;
    private final Method method;
    private EmbeddingOptions.@Nullable Chosen chosen;
    private Optional<LyapunovSpectrum> spectrum = Optional.empty();
    private String verdict = "";
    private @Nullable String reason;

    private Exponents(SampleSet samples, Method method) {
        this.samples = samples;
        this.method = method;
    }

    /** @param reported the parameters that the board says it has, to show their exponents beside the measured ones */
    public static TaskResult of(
            RunContext context, SampleSet samples, Method method, EmbeddingOptions embedding, Optional<MapParameters> reported) {
        Exponents estimate = new Exponents(samples, method);
        if (samples.invalidatedBy().isPresent())
            estimate.refuse(
                    NameParser.label(samples.invalidatedBy().get().kind()),
                    samples.invalidatedBy().get().problem());
        else if (method == Method.MODEL) estimate.fromModel(context);
        else estimate.fromNeighbours(context, embedding.testDeterminism(context, samples));
        Result result = estimate.result();
        context.run().append("lyapunov", result);
        Optional<double[]> theory = reported.flatMap(parameters ->
                        exact(context, new HyperchaoticMap(parameters, parameters.settling(samples.rateHz()))))
                .map(LyapunovSpectrum::values);
        return new TaskResult(
                result,
                estimate.summary(result),
                estimate
                        .spectrum
                        .map(found -> ExponentSection.of(method, found, samples.rateHz(), estimate.step(), theory))
                        .stream()
                        .toList());
    }

    static Optional<LyapunovSpectrum> exact(RunContext context, HyperchaoticMap map) {
        return ExactSpectrum.unlessLatched(map, THEORY_STEPS, new SeededRandom(context.seed()));
    }

    static String verdictOf(LyapunovSpectrum spectrum) {
        long positive = spectrum.exponents().stream()
                .filter(each -> each.value() > 3 * each.error() && each.value() > 0.1 * spectrum.values()[0])
                .count();
        return positive > 1
                ? "hyperchaotic"
                : positive == 1 ? "chaotic" : spectrum.values()[0] > 0 ? "undecided" : "regular";
    }

    private void fromModel(RunContext context) {
        context.progress("Fitting the map", 0);
        try {
            MapFit fit = MapFit.of(samples.boardStates(context, samples.names()));
            fit.residuals().causes().forEach(context::notice);
            accept(ModelSpectrum.of(fit, THEORY_STEPS, new SeededRandom(context.seed())));
        } catch (MapFit.MisfitException misfit) {
            refuse("other-map", misfit.reason());
        }
    }

    private void fromNeighbours(RunContext context, DeterminismTest determinism) {
        chosen = EmbeddingOptions.Chosen.of(samples, determinism);
        if (determinism.kind() != DeterminismTest.Kind.DETERMINISTIC) {
            refuse(NameParser.label(determinism.kind()), determinism.reason());
            return;
        }
        context.progress("Fitting the exponents", 0);
        Embedding embedding = determinism.embedding().orElseThrow();
        Trajectory trajectory = embedding.trajectory();
        LyapunovSpectrum found = switch (method) {
            case ECKMANN_RUELLE -> LeastSquaresSpectrum.eckmannRuelle(trajectory);
            case SANO_SAWADA -> LeastSquaresSpectrum.sanoSawada(trajectory);
            case WOLF -> WolfExponent.of(trajectory);
            default -> RobustSpectrum.of(trajectory);
        };
        double first = found.values()[0];
        // Delays can give a Jacobian exponents that the system lacks. Following a neighbour cannot.
        double followed = embedding.delays() > 1 && method == Method.ROBUST
                ? WolfExponent.of(trajectory).values()[0]
                : first;
        if (!Double.isFinite(first))
            refuse(
                    "poor-embedding",
                    "the neighbours do not span the state space; leave out channels that follow from the others");
        else if (first > 0 && first > LARGEST_DISAGREEMENT * followed)
            refuse(
                    "poor-embedding",
                    Text.format(
                            "the embedding is poor: local fits give %.3g a sample, and following neighbours (--method wolf) gives %.3g",
                            first / embedding.lag(), followed / embedding.lag()));
        else accept(found.perSample(embedding.lag()));
    }

    private void accept(LyapunovSpectrum found) {
        spectrum = Optional.of(found);
        verdict = verdictOf(found);
        if (verdict.equals("undecided")) reason = "the largest exponent is within three errors of zero";
    }

    private void refuse(String what, String why) {
        verdict = what;
        reason = why;
    }

    private Result result() {
        double[] values = spectrum.map(LyapunovSpectrum::values).orElse(new double[0]);
        double[] errors = spectrum.map(LyapunovSpectrum::errors).orElse(values);
        Optional<LyapunovSpectrum> whole = spectrum.filter(found -> method != Method.WOLF);
        return new Result(
                NameParser.label(method),
                verdict,
                reason == null,
                reason,
                values,
                errors,
                MathArrays.scale(samples.rateHz(), values),
                MathArrays.scale(samples.rateHz(), errors),
                whole.map(LyapunovSpectrum::kaplanYorke).orElse(Double.NaN),
                whole.map(LyapunovSpectrum::kaplanYorkeError).orElse(Double.NaN),
                samples.count(),
                samples.rateHz(),
                chosen);
    }

    private List<TaskResult.Line> summary(Result result) {
        List<TaskResult.Line> lines = new ArrayList<>(List.of(new TaskResult.Line(
                "Lyapunov exponents",
                spectrum.map(found -> found.exponents().stream()
                                .map(Estimate::toString)
                                .collect(joining(", ", "", " nats a " + step())))
                        .orElse("none"))));
        if (result.exponents.length > 0 && !Double.isNaN(result.clockHz))
            lines.add(new TaskResult.Line(
                    "",
                    Arrays.stream(result.exponentsPerS)
                            .mapToObj(rate -> Text.significant(rate, 3))
                            .collect(joining(", ", "", " a second"))));
        lines.add(new TaskResult.Line(
                "Verdict",
                reason != null
                        ? "not reliable: " + reason
                        : verdict
                                + (Double.isNaN(result.kaplanYorke)
                                        ? ""
                                        : Text.format(", Kaplan-Yorke dimension %.2f", result.kaplanYorke))));
        if (chosen != null && (chosen.delays() > 1 || !samples.clocked()))
            lines.add(new TaskResult.Line("State space", chosen.toString()));
        return lines;
    }

    private String step() {
        return samples.clocked() ? "clock" : "sample";
    }
}
