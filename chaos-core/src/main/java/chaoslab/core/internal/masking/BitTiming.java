package chaoslab.core.internal.masking;

import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.text.Text;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Bit i covers the clocks from {@code boundaries[i]} up to {@code boundaries[i + 1]}. */
public record BitTiming(int[] boundaries) {
    /**
     * Takes the timing from the transitions on the data probe, so the rate may drift and need not divide the clock.
     * With no transition there are no bits.
     */
    public static BitTiming fromProbe(double[] data, double threshold, double clocksPerBit) {
        int[] edges = IntStream.range(1, data.length)
                .filter(n -> (data[n] > threshold) != (data[n - 1] > threshold))
                .toArray();
        if (edges.length == 0) return new BitTiming(new int[] {0});
        IntStream.Builder boundaries = IntStream.builder();
        for (int bit = (int) (edges[0] / clocksPerBit); bit > 0; bit--)
            boundaries.add(edges[0] - (int) Math.round(bit * clocksPerBit));
        for (int i = 1; i < edges.length; i++) {
            int run = edges[i] - edges[i - 1];
            long bits = Math.round(run / clocksPerBit);
            if (bits == 0) {
                throw new UnusableSignal(
                        Text.format(
                                "The data probe shows a pulse of %d clocks where a bit should last %.1f.",
                                run, clocksPerBit),
                        "Check the data probe and the bit rate, or raise the amplitude above the probe's noise.");
            }
            for (int bit = 0; bit < bits; bit++)
                boundaries.add(edges[i - 1] + (int) Math.round((double) run * bit / (double) bits));
        }
        int last = edges[edges.length - 1];
        for (int bit = 0; last + bit * clocksPerBit <= data.length; bit++)
            boundaries.add(last + (int) Math.round(bit * clocksPerBit));
        return new BitTiming(boundaries.build().toArray());
    }

    public int bits() {
        return boundaries.length - 1;
    }

    /** The mean over each bit of a value given per clock. */
    public double[] means(IntToDoubleFunction perClock) {
        double[] means = new double[bits()];
        for (int bit = 0; bit < means.length; bit++) {
            for (int n = boundaries[bit]; n < boundaries[bit + 1]; n++) means[bit] += perClock.applyAsDouble(n);
            means[bit] /= boundaries[bit + 1] - boundaries[bit];
        }
        return means;
    }
}
