package chaoslab.core.internal.masking;

import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Data that is slower than was said by a whole factor still fits the bit timing, and each bit would count several times. */
public final class RateCheck {
    /** No standard sequence has so many pulses in a row without one of a single bit; PRBS23 has 40. */
    private static final int CERTAIN_PULSES = 50;

    private static final int FEWEST_PULSES = 5;

    private RateCheck() {}

    /** Refuses bits that cannot be data at this rate, and gives a notice if they may be another pattern. */
    public static void of(List<LabelledBits> stretches, BitPattern pattern, double rateBps, Progress progress) {
        int[] pulses = stretches.stream()
                .flatMapToInt(stretch -> pulses(stretch.sent(), stretch.timing().bits()))
                .toArray();
        int shortest = Arrays.stream(pulses).min().orElse(0);
        int twice = 2 * pattern.length() + 1;
        int expected = pattern.prbs().isPresent()
                ? 1
                : pulses(pattern.from(0, twice), twice).min().orElseThrow();
        if (pulses.length < FEWEST_PULSES || shortest <= expected) return;
        String problem = Text.format(
                "No pulse on the data probe is shorter than %d bits, so the bit rate may be about %s.",
                shortest, Unit.BIT_RATE.format(rateBps * expected / shortest, 3));
        String remedy = "Give the real rate with --rate, or the repeating bits with --pattern.";
        boolean irregular = Arrays.stream(pulses).distinct().count() > 2;
        if (irregular && pulses.length > CERTAIN_PULSES) throw new UnusableSignalException(problem, remedy);
        progress.notice(problem + " " + remedy);
    }

    /** The lengths of the whole runs of equal bits. */
    private static IntStream pulses(BitSet bits, int count) {
        int[] edges = IntStream.range(1, count)
                .filter(i -> bits.get(i) != bits.get(i - 1))
                .toArray();
        return IntStream.range(1, edges.length).map(i -> edges[i] - edges[i - 1]);
    }
}
