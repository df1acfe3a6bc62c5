package chaoslab.core.internal.masking;

import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.Signal;
import java.util.Arrays;

/**
 * What a receiver has, one value a clock.
 *
 * @param u the unmasked signal w - wr; empty if only the line was captured
 */
public record ReceivedSignal(double[] w, double[] u) {
    public static ReceivedSignal of(MapSamples samples) {
        double[] w = samples.column(Signal.W);
        double[] wr = samples.columns().getOrDefault(Signal.WR.label(), new double[0]);
        double[] u = new double[wr.length];
        Arrays.setAll(u, n -> w[n] - wr[n]);
        return new ReceivedSignal(w, u);
    }

    ReceivedSignal first(int clocks) {
        return new ReceivedSignal(
                Arrays.copyOf(w, Math.min(clocks, w.length)), Arrays.copyOf(u, Math.min(clocks, u.length)));
    }
}
