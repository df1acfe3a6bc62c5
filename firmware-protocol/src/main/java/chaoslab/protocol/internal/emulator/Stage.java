package chaoslab.protocol.internal.emulator;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;

/**
 * The integer arithmetic for one state: two gains, the fold, and the sample-and-hold.
 *
 * <p>The gains are divided by the fold's period in advance, so the wrap of a 64-bit sum is the fold's modulo and a step
 * needs no division.
 *
 * @param first Q36 periods per volt, as is {@code second}
 * @param phase Q32 periods at zero input, counted from the bottom of the rising branch
 * @param turn Q32 periods at the top of the rising branch
 * @param rise Q24 volts per period, settling included, as is {@code fall}
 * @param keep Q28 share of the old state that remains
 * @param base Q56 volts at the bottom of the fold, with the half that rounds the result
 * @param lowest Q56 height above the bottom at which the single-turn fold meets a rail, as is {@code highest}
 */
public record Stage(
        long first,
        long second,
        long phase,
        long turn,
        long rise,
        long fall,
        long keep,
        long base,
        long lowest,
        long highest) {
    public static final long PERIOD = 1L << 32;

    static Stage of(Circuit circuit, double settling, Parameter firstGain, Parameter secondGain, Parameter offset) {
        MapParameters p = circuit.parameters();
        long settled = Fixed.scaled(settling, Fixed.FRACTION);
        double k = Fixed.volts(settled);
        double period = 2 * p.span();
        double rising = 1 - p.get(Parameter.BETA);
        double bottom = 2 * p.middle() - p.span() + p.get(offset);
        long turn = Fixed.scaled(rising, 32);
        long rise = Fixed.scaled(k * period / (double) Math.max(turn, 1), 56);
        long fall = Fixed.scaled(k * period / (double) Math.max(PERIOD - turn, 1), 56);
        return new Stage(
                Fixed.scaled(p.get(firstGain) / period, 36),
                Fixed.scaled(p.get(secondGain) / period, 36),
                Fixed.scaled((rising - p.middle() / p.span()) / 2, 32),
                gentle(rise, fall) ? -Math.floorDiv(-PERIOD * fall, rise + fall) : turn,
                rise,
                fall,
                (1L << Fixed.FRACTION) - settled,
                Fixed.scaled(k * bottom, 56) + Fixed.HALF,
                Fixed.scaled(k * (-circuit.rail() - bottom), 56),
                Fixed.scaled(k * (circuit.rail() - bottom), 56));
    }

    /** Whether both lines fit 64 bits over a whole period. The turn is then where they cross, so the fold is the lesser one. */
    public boolean gentle() {
        return gentle(rise, fall);
    }

    private static boolean gentle(long rise, long fall) {
        return Math.min(rise, fall) > 0 && Math.max(rise, fall) < 1L << 31;
    }

    long periodic(long state, long u, long v) {
        long t = (((first * u + second * v) >>> 32) + phase) & (PERIOD - 1);
        // A mask, because no processor can predict which branch a chaotic orbit takes.
        long rising = (t - turn) >> 63;
        return settle(state, (t * rise & rising) | ((PERIOD - t) * fall & ~rising));
    }

    long singleTurn(long state, long u, long v) {
        // The same sum without the wrap, in two parts that each fit 64 bits.
        long low = (first & 0xffff) * u + (second & 0xffff) * v;
        long t = (((first >> 16) * u + (second >> 16) * v + (low >> 16)) >> 16) + phase;
        long beyondRails = (1L << 61) / Math.max(fall, 1);
        long height = t >= 0 && t < turn ? t * rise : clamp(t < 0 ? -t : PERIOD - t, -beyondRails, beyondRails) * fall;
        return settle(state, clamp(height, lowest, highest));
    }

    private long settle(long state, long height) {
        return (height + keep * state + base) >> Fixed.FRACTION;
    }

    private static long clamp(long value, long min, long max) {
        return Math.max(min, Math.min(max, value));
    }
}
