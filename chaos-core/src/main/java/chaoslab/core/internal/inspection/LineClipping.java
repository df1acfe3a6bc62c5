package chaoslab.core.internal.inspection;

import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.Signal;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Tells a line that saturates in the circuit, from the line itself or from what that does to the response. */
final class LineClipping {
    private static final int FEWEST_CLOCKS = 500;
    /** A whole line has under 2 % of its samples within 3 % of its peak. */
    private static final double NEAR_PEAK = 0.97;

    private static final double PILED_UP = 0.035;
    /** As shares of z's reach: an error that counts as a burst, and a z at which the line may pass 3 V. */
    private static final double BURST = 0.45;

    private static final double LARGE = 0.6;
    /** Mismatched gains make bursts after large states too, but raise the median error with them. */
    private static final double ABOVE_MEDIAN = 5;
    /** How much more often than by chance a burst must follow a large z, as a share and in standard errors. */
    private static final double EXCESS = 0.17;

    private static final double SIGNIFICANT = 4;

    private LineClipping() {}

    static Optional<Flaw> find(Map<String, double[]> columns) {
        double[] w = columns.getOrDefault(Signal.W.label(), new double[0]);
        double[] z = columns.getOrDefault(Signal.Z.label(), new double[0]);
        double[] zr = columns.getOrDefault(Signal.ZR.label(), new double[0]);
        if (w.length >= FEWEST_CLOCKS) return inLine(w);
        if (Math.min(z.length, zr.length) < FEWEST_CLOCKS) return Optional.empty();
        // A clipped clock reaches zr two clocks later, or three if the errors of xr and yr cancel at first.
        return followsLargeStates(z, zr, 2) || followsLargeStates(z, zr, 3)
                ? flaw(
                        "the line seems to clip in the circuit, which lowers the correlation: the response falls out of step just after z is large")
                : Optional.empty();
    }

    /** The data lifts the line, so its lower peak is that of the zeros, and its upper one that of the ones. */
    private static Optional<Flaw> inLine(double[] w) {
        double top = StatUtils.percentile(w, 99.8);
        double bottom = StatUtils.percentile(w, 0.2);
        double middle = (top + bottom) / 2;
        double share = (double) Arrays.stream(w)
                        .filter(volts -> Math.abs(volts - middle) > NEAR_PEAK * (top - middle))
                        .count()
                / w.length;
        return share > PILED_UP
                ? flaw("the line clips in the circuit at about " + Unit.VOLT.format(top - middle, 2)
                        + ", which throws the response out of step")
                : Optional.empty();
    }

    private static boolean followsLargeStates(double[] z, double[] zr, int lag) {
        double reach = StateWiring.reach(z);
        double[] errors = IntStream.range(0, z.length)
                .mapToDouble(n -> Math.abs(z[n] - zr[n]))
                .toArray();
        double burst = Math.max(BURST * reach, ABOVE_MEDIAN * StatUtils.percentile(errors, 50));
        int[] bursts = IntStream.range(3, z.length)
                .filter(n -> errors[n] > burst && errors[n] > 3 * StatUtils.max(errors, n - 3, 3))
                .toArray();
        IntPredicate large = n -> Math.abs(z[n]) > LARGE * reach;
        double chance = (double) IntStream.range(0, z.length).filter(large).count() / z.length;
        double excess =
                (double) Arrays.stream(bursts).map(n -> n - lag).filter(large).count() / bursts.length - chance;
        return excess > Math.max(EXCESS, SIGNIFICANT * Math.sqrt(chance * (1 - chance) / bursts.length));
    }

    private static Optional<Flaw> flaw(String problem) {
        return Optional.of(new Flaw(Flaw.Kind.LINE_CLIPS, Flaw.Effect.NOTED, problem));
    }
}
