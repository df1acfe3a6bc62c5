package chaoslab.core.internal.neighbours;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A record's steps in two sets: one to fit a model to, and one from all along the record to test it on. */
public record HeldOut(int[] fitted, int[] tested) {
    /** Neighbouring steps share samples, so they stay together in runs of this length. */
    private static final int RUN = 20;

    private static final int ONE_RUN_IN = 5;

    public static HeldOut of(int[] steps) {
        IntPredicate tested = i -> i / RUN % ONE_RUN_IN == ONE_RUN_IN / 2;
        return new HeldOut(
                IntStream.range(0, steps.length)
                        .filter(tested.negate())
                        .map(i -> steps[i])
                        .toArray(),
                IntStream.range(0, steps.length)
                        .filter(tested)
                        .map(i -> steps[i])
                        .toArray());
    }
}
