package chaoslab.core.internal.masking;

import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.internal.text.Text;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/** Refuses data whose edges fall inside the map samples, so that a sample holds a share of the bit beside it. */
final class StepCheck {
    private static final int BLOCK_CLOCKS = 2000;
    private static final double TOLERATED_SHARE = 0.06;
    private static final double SIGMAS = 6;
    private static final int MOST_TRIED = 8;
    /** In nats a clock. */
    private static final double EVIDENCE = 0.1;

    private StepCheck() {}

    static void ofProbe(double[] data) {
        double middle = (StatUtils.percentile(data, 1) + StatUtils.percentile(data, 99)) / 2;
        double[] bits = Arrays.stream(data).map(volts -> volts > middle ? 1 : 0).toArray();
        double amplitude = BitSynchroniser.amplitude(data, middle);
        double[] misses = new double[data.length];
        Arrays.setAll(misses, n -> data[n] - middle - amplitude * (bits[n] - 0.5));
        requireNoShares(bits, misses, amplitude);
    }

    /** A filter's misses hide such shares, so it is asked whether the line is far likelier with them. */
    static void ofLine(LabelledBits labelled, LineModel drive, LineNoiseModel noise) {
        KnownLine line =
                KnownLine.of(labelled, DataEdges.sharp(labelled.upToEnd().boundaries()), Integer.MAX_VALUE);
        KnownLine.Misses misses = line.misses(drive, noise);
        int tried = 0;
        for (int from = 0; from + BLOCK_CLOCKS <= line.w().length && tried < MOST_TRIED; from += BLOCK_CLOCKS) {
            // The first block is always tried, since the training may have taken the shares for noise.
            if (from > 0 && !isSurprising(misses, from)) continue;
            tried++;
            requireNoShares(line.part(from, from + BLOCK_CLOCKS), drive, noise);
        }
    }

    /** A miss should pass two of its sigmas at one clock in twenty. */
    private static boolean isSurprising(KnownLine.Misses misses, int from) {
        int large = 0;
        for (int n = from; n < from + BLOCK_CLOCKS; n++)
            if (misses.volts()[n] * misses.volts()[n] > 4 * misses.variances()[n]) large++;
        return large > BLOCK_CLOCKS / 6;
    }

    private static void requireNoShares(KnownLine block, LineModel drive, LineNoiseModel noise) {
        double sharp = block.misses(drive, noise).logLikelihood();
        for (int side : new int[] {-1, 1})
            for (double share : new double[] {0.08, 0.16, 0.28, 0.42})
                if (block.without(share * drive.values()[LineModel.AMPLITUDE], side)
                                .misses(drive, noise)
                                .logLikelihood()
                        > sharp + EVIDENCE * BLOCK_CLOCKS)
                    throw refusal("the line's samples hold a share of the bit beside them");
    }

    static UnusableSignalException refusal(String evidence) {
        return new UnusableSignalException(
                "The data does not keep step with the clock: " + evidence + ".",
                "Take clock and data from one generator with their phases aligned, so that the data changes as the states do; or give a bit four clocks or more.");
    }

    private static void requireNoShares(double[] bits, double[] misses, double amplitude) {
        for (int from = KalmanReceiver.SETTLING_CLOCKS; from < bits.length; from += BLOCK_CLOCKS) {
            for (int side : new int[] {-1, 1}) {
                double edges = 0;
                double leaked = 0;
                double squares = 0;
                for (int n = from; n < Math.min(from + BLOCK_CLOCKS, bits.length - 1); n++) {
                    double edge = bits[n + side] - bits[n];
                    edges += edge * edge;
                    leaked += edge * misses[n];
                    squares += edge * edge * misses[n] * misses[n];
                }
                if (leaked > TOLERATED_SHARE * amplitude * edges + SIGMAS * Math.sqrt(squares))
                    throw refusal(Text.format(
                            "samples hold %.0f %% of the bit beside them", 100 * leaked / (amplitude * edges)));
            }
        }
    }
}
