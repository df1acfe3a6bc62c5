package chaoslab.app.experiments.link;

import chaoslab.app.job.Param;
import chaoslab.core.internal.masking.ReceiverType;
import chaoslab.core.internal.masking.ThresholdRule;
import chaoslab.core.internal.text.Unit;
import chaoslab.protocol.internal.board.Mixing;
import java.util.Optional;

/** How bits are put on the line and taken off it. */
public record LinkSetup(
        @Param(help = "Bit rate", initial = "10kbps", unit = Unit.BIT_RATE, min = 1, max = 1e7)
        double rate,

        @Param(help = "Noise to inject", initial = "0", unit = Unit.VOLT, max = 2)
        double noise,

        @Param(help = "Where the drive adds the data", initial = "output")
        Mixing mixing,

        @Param(help = "The threshold's rule, by default trained for the guarded receiver and gaussian for the others")
        Optional<ThresholdRule> threshold,

        @Param(help = "Recover the bit timing from the line, and use no data probe")
        boolean noProbe,

        @Param(help = "Step the emulated boards with no instruments")
        boolean direct) {
    public static LinkSetup at(double rate, boolean direct) {
        return new LinkSetup(rate, 0, Mixing.OUTPUT, Optional.empty(), false, direct);
    }

    ThresholdRule rule(ReceiverType receiver) {
        return threshold.orElse(receiver == ReceiverType.GUARDED ? ThresholdRule.TRAINED : ThresholdRule.GAUSSIAN);
    }

    LinkSetup withoutProbe() {
        return new LinkSetup(rate, noise, mixing, threshold, true, direct);
    }
}
