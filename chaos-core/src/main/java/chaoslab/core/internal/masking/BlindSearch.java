package chaoslab.core.internal.masking;

import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.internal.map.MapParameters;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Fits the drive to the line alone. No bit, rate or key need be known. */
public final class BlindSearch {
    /** A clause for a line on which the search finds nothing. */
    public static final String NONE =
            "no key was found with which the boards' map predicts this line, so it is another signal, or too noisy";

    static final int FEWEST_CLOCKS = 1000;

    private static final double USUAL_AMPLITUDE = 0.2;

    /** A fit with no data whose misfit is smaller hides none in its loop. */
    private static final double QUIET_STATES = 0.005;

    /** In volts: a first guess that leaves less needs no search. */
    static final double CLOSE = KalmanFit.IN_STEP / 2;

    private static final int NEAR_CLOCKS = 2000;

    private static final int NEAR_ROUNDS = 3;

    private BlindSearch() {}

    /**
     * Tries data at the drive's output first, and then in its loop.
     *
     * @param design gives the span of the references, and a first guess of the rest
     * @return empty if the line is not this map's
     */
    public static Optional<BlindFit> of(MapParameters design, double clockHz, double[] w) {
        if (w.length < FEWEST_CLOCKS)
            throw new UnusableSignalException(
                    "The line has " + w.length + " clocks in one stretch, and its fit needs " + FEWEST_CLOCKS + ".",
                    "Give a longer record.");
        LineModel guess = LineModel.of(design, design.settling(clockHz), USUAL_AMPLITUDE, false);
        Optional<BlindFit> atOutput = of(guess, w);
        // Data in the loop passes for noise on the states.
        if (atOutput.filter(found -> found.hasData() || found.misfit() < QUIET_STATES)
                .isPresent()) return atOutput;
        return Stream.of(atOutput, of(guess.withOtherMixing(), w).filter(BlindFit::hasData))
                .flatMap(Optional::stream)
                .max(Comparator.comparingDouble(BlindFit::evidence));
    }

    /** With the guess's mixing. Any key is searched for only if a local fit of the guess fails. */
    static Optional<BlindFit> of(LineModel guess, double[] w) {
        if (!(StatUtils.variance(w) > 0)) return Optional.empty();
        LineModel near = near(guess, w, LineModel::unknownsWithCable);
        boolean found = isPlausible(near, guess) && openingResidual(near, w) < CLOSE;
        return Stream.concat(
                        Stream.of(near), found ? Stream.empty() : KeySearch.of(guess, BlindFit.fittedPart(w)).stream())
                .filter(model -> isPlausible(model, guess) && openingResidual(model, w) < 2 * KalmanFit.IN_STEP)
                .min(Comparator.comparingDouble(model -> model.cable().passed(openingResidual(model, w))))
                .map(start -> BlindFit.polished(start, guess.parameters().span(), w))
                .filter(fit -> fit.residual() < KalmanFit.IN_STEP);
    }

    /** What a quick local fit to the record's start makes of a guess. */
    static LineModel near(LineModel guess, double[] w, Function<LineModel, IntStream> unknowns) {
        double[] opening = Arrays.copyOf(w, Math.min(w.length, NEAR_CLOCKS));
        KalmanFit fit =
                KalmanFit.untrained(guess).withLikeliestFold(guess.cable().undo(opening));
        for (int round = 0; round < NEAR_ROUNDS; round++) {
            KnownLine decided = fit.decided(fit.drive().cable().undo(opening));
            fit = fit.refined(
                    fit.refinement(model -> List.of(decided.with(model.cable().undo(opening))), unknowns));
        }
        return fit.drive();
    }

    static double openingResidual(LineModel model, double[] w) {
        return KalmanFit.untrained(model)
                .residual(model.cable().undo(Arrays.copyOf(w, Math.min(w.length, NEAR_CLOCKS / 4))));
    }

    /** A fit may also get rid of its residual by standing still, and leaving the whole line to the data. */
    private static boolean isPlausible(LineModel model, LineModel guess) {
        return model.amplitude() < model.parameters().span() / 2
                && model.values()[LineModel.SETTLING] > guess.values()[LineModel.SETTLING] / 3;
    }
}
