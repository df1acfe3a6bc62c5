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

    private StepCheck() {}

    static void ofProbe(double[] data) {
        double middle = (StatUtils.percentile(data, 1) + StatUtils.percentile(data, 99)) / 2;
        double[] bits = Arrays.stream(data).map(volts -> volts > middle ? 1 : 0).toArray();
        double amplitude = BitSynchroniser.amplitude(data, middle);
        double[] misses = new double[data.length];
        Arrays.setAll(misses, n -> data[n] - middle - amplitude * (bits[n] - 0.5));
        require(bits, misses, amplitude);
    }

    static void ofLine(LabelledBits labelled, LineModel drive, LineNoiseModel noise) {
        KnownLine line =
                KnownLine.of(labelled, DataEdges.sharp(labelled.upToEnd().boundaries()), Integer.MAX_VALUE);
        require(line.held(), line.misses(drive, noise).volts(), drive.values()[LineModel.AMPLITUDE]);
    }

    static UnusableSignalException refusal(String evidence) {
        return new UnusableSignalException(
                "The data does not keep step with the clock: " + evidence + ".",
                "Take clock and data from one generator with their phases aligned, so that the data changes as the states do; or give a bit four clocks or more.");
    }

    private static void require(double[] bits, double[] misses, double amplitude) {
        for (int from = KalmanDetector.SETTLING_CLOCKS; from < bits.length; from += BLOCK_CLOCKS) {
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
