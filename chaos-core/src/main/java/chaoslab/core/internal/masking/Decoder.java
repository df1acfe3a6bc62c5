package chaoslab.core.internal.masking;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A trained receiver.
 *
 * @param guard clocks skipped at the start of each bit
 * @param low with {@code high}, the span of the statistic for histograms
 * @param drive the sequence receiver's model of the drive board
 */
public record Decoder(
        Receiver receiver,
        Threshold rule,
        int guard,
        double threshold,
        GaussianThreshold gaussians,
        double low,
        double high,
        LineModel drive) {
    public double[] statistics(Line line, BitTiming timing) {
        return statistics(receiver, guard, drive, line, timing);
    }

    public BitSet decide(double[] statistics) {
        if (rule == Threshold.ADAPTIVE) return Threshold.adaptive(statistics, threshold);
        // With no branch, since no processor can predict the bits.
        long[] words = new long[statistics.length / Long.SIZE + 1];
        for (int bit = 0; bit < statistics.length; bit++)
            words[bit / Long.SIZE] |= Double.doubleToRawLongBits(threshold - statistics[bit]) >>> 63 << bit;
        return BitSet.valueOf(words);
    }

    public Tally count(Passage passage) {
        return count(statistics(passage.line(), passage.timing()), passage.sent(), passage.from(), passage.to());
    }

    public Tally count(double[] statistics, BitSet sent, int from, int to) {
        BitSet wrong = decide(statistics);
        wrong.xor(sent);
        long[][] bins = new long[2][Tally.BINS];
        double scale = Tally.BINS / (high - low);
        long[] words = Arrays.copyOf(sent.toLongArray(), to / Long.SIZE + 1);
        for (int bit = from; bit < to; bit++)
            bins[(int) (words[bit / Long.SIZE] >>> bit & 1)][
                    Math.max(0, Math.min(Tally.BINS - 1, (int) ((statistics[bit] - low) * scale)))]++;
        return new Tally(to - from, wrong.get(from, to).cardinality(), bins[0], bins[1]);
    }

    static double[] statistics(Receiver receiver, int guard, LineModel drive, Line line, BitTiming timing) {
        double[] u = line.u();
        return switch (receiver) {
            case ENERGY, GUARDED ->
                Arrays.stream(timing.means(guard, n -> u[n] * u[n]))
                        .map(Math::sqrt)
                        .toArray();
            case LINEAR -> timing.means(0, n -> u[n]);
            case UNFILTERED -> timing.means(Integer.MAX_VALUE, n -> Math.abs(u[n]));
            case ENVELOPE -> {
                double[] envelope = Receiver.envelope(u);
                yield timing.means(0, n -> envelope[n]);
            }
            case SEQUENCE -> SequenceSearch.decide(drive, line.w(), timing);
        };
    }
}
