package chaoslab.core.internal.masking;

import chaoslab.core.internal.spectrum.Fft;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/** Finds how many clocks a bit lasts, with no knowledge of the rate or of the bits. */
final class BitLength {
    private static final int MOST_PULSES = 2000;
    private static final int LONGEST_RUN_BITS = 24;
    private static final int STEPS_PER_PEAK = 32;
    /** The fraction of a perfect fit's coherence that counts as a fit. A wrong length stays below a third. */
    private static final double COHERENT = 0.8;
    /** Random data has two bits per pulse, so pulses that are shorter than this on average hold one bit per clock. */
    private static final double SHORT_PULSE_CLOCKS = 2.5;

    private static final int FEWEST_BITS = 16;
    private static final int ZERO_PADDING = 4;
    /** Noise gives a line of this many times its band's mean power in one bin of 7e10. */
    private static final double CLEAR_LINE = 25;

    /** @param strength its power over the mean power of its octave */
    record SpectralLine(double clocksPerBit, double strength) {}

    private BitLength() {}

    /** The longest bit of which every pulse holds a whole number, given the times of the edges in clocks. */
    static OptionalDouble ofEdges(double[] edges) {
        double[] pulses = IntStream.range(1, Math.min(edges.length, MOST_PULSES))
                .mapToDouble(i -> edges[i] - edges[i - 1])
                .toArray();
        if (pulses.length == 0) return OptionalDouble.empty();
        double shortest = Math.max(1, StatUtils.min(pulses));
        double mean = Math.max(1, StatUtils.mean(pulses));
        double step = 1 / (STEPS_PER_PEAK * mean);
        double fastest = Math.min(0.5, LONGEST_RUN_BITS / shortest);
        for (double perClock = 1 / (shortest + 1); perClock <= fastest; perClock += step)
            if (fits(pulses, perClock)) return OptionalDouble.of(refined(pulses, 1 / perClock));
        return mean < SHORT_PULSE_CLOCKS ? OptionalDouble.of(1) : OptionalDouble.empty();
    }

    /** Rounding both edges of a pulse to whole clocks lowers the coherence by a squared sinc. */
    private static boolean fits(double[] pulses, double bitsPerClock) {
        double angle = Math.PI * bitsPerClock;
        double sinc = FastMath.sin(angle) / angle;
        double coherence = Arrays.stream(pulses)
                .map(pulse -> FastMath.cos(2 * angle * pulse))
                .sum();
        return coherence > COHERENT * sinc * sinc * pulses.length;
    }

    private static double refined(double[] pulses, double rough) {
        double bits =
                Arrays.stream(pulses).map(pulse -> Math.rint(pulse / rough)).sum();
        double length = StatUtils.sum(pulses) / bits;
        return Math.abs(length - rough) > 1e-9 * rough ? refined(pulses, length) : length;
    }

    /**
     * The strongest line in each octave, the longest bits last. Data has no line at its bit rate, but the square of its
     * changes has one.
     */
    static List<SpectralLine> linesOf(double[] signal) {
        double[] sums = new double[signal.length + 1];
        for (int n = 0; n < signal.length; n++) sums[n + 1] = sums[n] + signal[n];
        return IntStream.iterate(1, span -> 4 * span * FEWEST_BITS < signal.length, span -> 2 * span)
                .mapToObj(span -> strongest(sums, span))
                .toList();
    }

    /** The bit rate's harmonics are about as strong as it is, so this takes the slowest of the strong lines. */
    static OptionalDouble fundamental(List<SpectralLine> lines) {
        double strongest =
                lines.stream().mapToDouble(SpectralLine::strength).max().orElse(0);
        return lines.stream()
                .filter(line -> line.strength > Math.max(CLEAR_LINE, strongest / 2))
                .mapToDouble(SpectralLine::clocksPerBit)
                .max();
    }

    /** Among bits of two to four spans, from the change between the sums over two neighbouring spans. */
    private static SpectralLine strongest(double[] sums, int span) {
        int stride = Math.max(1, span / 2);
        int count = (sums.length - 2 * span) / stride;
        double[] changes = new double[count];
        Arrays.setAll(changes, i -> {
            double change = sums[i * stride + 2 * span] - 2 * sums[i * stride + span] + sums[i * stride];
            return change * change;
        });
        double mean = StatUtils.mean(changes);
        int size = Integer.highestOneBit(count) * ZERO_PADDING;
        double[] spectrum = new double[size];
        for (int i = 0; i < count; i++) spectrum[i] = changes[i] - mean;
        Fft.of(size).realForward(spectrum);
        int first = size / (4 * span / stride);
        double[] power = IntStream.range(first, 2 * first)
                .mapToDouble(
                        bin -> spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1])
                .toArray();
        int peak = 0;
        for (int bin = 1; bin < power.length; bin++) if (power[bin] > power[peak]) peak = bin;
        return new SpectralLine(
                (double) size * stride / (first + peak), power[peak] / (StatUtils.mean(power) + Double.MIN_NORMAL));
    }
}
