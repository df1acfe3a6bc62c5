package chaoslab.core.internal.noise;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.StoredFormat;
import chaoslab.core.internal.text.Unit;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.util.FastMath;

/**
 * All about a noise but its level. Values are for an rms of 1, one per clock.
 *
 * @param hertz of a tone; NaN for the other kinds
 */
@StoredFormat
public record NoiseShape(NoiseKind kind, double hertz) {
    public static final NoiseShape WHITE = new NoiseShape(NoiseKind.WHITE, Double.NaN);

    public NoiseShape {
        if (kind != NoiseKind.TONE) hertz = Double.NaN;
    }

    /** White unless they say otherwise. */
    public static NoiseShape of(Conditions conditions) {
        if (!conditions.has(Condition.NOISE_KIND)) return WHITE;
        return new NoiseShape(
                NameParser.choice(
                        conditions.text(Condition.NOISE_KIND), List.of(NoiseKind.values()), NameParser::label),
                conditions.number(Condition.NOISE_FREQUENCY));
    }

    /** Those conditions with this kind and frequency, if they have any noise. */
    public Conditions addedTo(Conditions conditions) {
        if (!(conditions.number(Condition.NOISE) > 0)) return conditions;
        return conditions.with(Condition.NOISE_KIND, label()).with(Condition.NOISE_FREQUENCY, hertz);
    }

    public String label() {
        return NameParser.label(kind);
    }

    /** Such as "pink" or "a tone at 20 kHz". */
    public String inWords() {
        return kind == NoiseKind.TONE ? "a tone at " + Unit.HERTZ.format(hertz) : label();
    }

    /** Refuses a tone that one sample per clock would turn into another. */
    public void check(double clockHz) {
        if (hertz >= clockHz / 2)
            throw new InvalidInputException(
                    "A tone at " + Unit.HERTZ.format(hertz)
                            + " is not below half the clock frequency, and the response samples once per clock.",
                    "Give a --noise-frequency below " + Unit.HERTZ.format(clockHz / 2) + ".");
    }

    /** The peak over the rms. White noise has no peak, and passes this once in 16,000 clocks. */
    public double crest() {
        return switch (kind) {
            case WHITE, PINK -> NoiseTables.GAUSSIAN_CREST;
            case IMPULSIVE -> Math.sqrt(NoiseTables.IMPULSE_SPACING);
            case TONE -> Math.sqrt(2);
        };
    }

    /** An endless run of values, of which about {@code clocks} will be used. */
    public DoubleSupplier stream(double clockHz, int clocks, SeededRandom random) {
        check(clockHz);
        if (kind == NoiseKind.WHITE) return random::gaussian;
        if (kind == NoiseKind.TONE) {
            double start = random.uniform(0, 2 * Math.PI);
            long[] clock = {0};
            return () -> crest() * FastMath.cos(start + 2 * Math.PI * hertz / clockHz * (double) clock[0]++);
        }
        return NoiseTables.inTurn(kind, clocks, random);
    }

    /** By what fraction the variance of one record of that many clocks scatters, besides the scatter that white noise has too. */
    public double powerScatter(double clockHz, double clocks) {
        return switch (kind) {
            case WHITE -> 0;
            // The integral of the squared density, which the slowest components dominate.
            case PINK -> Math.sqrt(NoiseTables.SLOWEST_PINK / clocks) / Math.log(NoiseTables.SLOWEST_PINK / 2.0);
            // An impulse more or less.
            case IMPULSIVE -> NoiseTables.IMPULSE_SPACING / clocks;
            // A part of a cycle, or of a beat with half the clock frequency.
            case TONE -> 0.25 / (clocks * Math.min(hertz / clockHz, Math.abs(0.5 - hertz / clockHz)));
        };
    }
}
