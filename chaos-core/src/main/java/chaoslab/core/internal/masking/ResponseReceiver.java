package chaoslab.core.internal.masking;

import chaoslab.core.internal.spectrum.Morlet;
import java.util.Arrays;
import java.util.Optional;

/** Receivers of u = w - wr. A 1 disturbs the response board, which amplifies the disturbance, so it is a burst and not a level. */
public enum ResponseReceiver implements Receiver {
    /** The paper's integrate-and-dump filter: the rms of u. */
    RMS,
    /** The rms without the first clocks of each bit, where the previous bit's burst is still decaying. */
    GUARDED_RMS,
    /** The mean of u, which is the data itself when that is mixed inside the loop. */
    MEAN,
    /** The size of u at the bit's last clock. */
    LAST_CLOCK,
    /** The mean of the Morlet envelope of u. */
    ENVELOPE;

    private static final double ENVELOPE_CYCLES_PER_CLOCK = 0.3;

    public static double[] envelope(double[] u) {
        return Morlet.amplitude(u, ENVELOPE_CYCLES_PER_CLOCK);
    }

    @Override
    public boolean readsLineAlone() {
        return false;
    }

    @Override
    public boolean trainsGuard() {
        return this == GUARDED_RMS;
    }

    @Override
    public ThresholdRule usualRule() {
        return trainsGuard() ? ThresholdRule.TRAINED : ThresholdRule.GAUSSIAN;
    }

    @Override
    public Optional<RunningSum> runningSum() {
        return switch (this) {
            case RMS, GUARDED_RMS -> Optional.of(RunningSum.OF_SQUARES);
            case MEAN -> Optional.of(RunningSum.OF_VALUES);
            case LAST_CLOCK, ENVELOPE -> Optional.empty();
        };
    }

    @Override
    public double[] roughData(LineModel guess, ReceivedSignal line, double clocksPerBit) {
        return guess.loop() ? line.u() : Arrays.stream(line.u()).map(Math::abs).toArray();
    }

    @Override
    public double[] statistics(Fit fit, int guard, ReceivedSignal line, BitTiming timing) {
        double[] u = line.u();
        return switch (this) {
            case RMS, GUARDED_RMS ->
                Arrays.stream(timing.means(guard, n -> u[n] * u[n]))
                        .map(Math::sqrt)
                        .toArray();
            case MEAN -> timing.means(0, n -> u[n]);
            case LAST_CLOCK -> timing.means(Integer.MAX_VALUE, n -> Math.abs(u[n]));
            case ENVELOPE -> {
                double[] envelope = envelope(u);
                yield timing.means(0, n -> envelope[n]);
            }
        };
    }
}
