package chaoslab.app.internal.experiment.link;

import chaoslab.app.internal.task.Param;
import chaoslab.core.internal.masking.Tally;
import java.util.Optional;

/** Reasons to stop counting before all the bits are in. */
public record StopRule(
        @Param(help = "Stop once this many errors are counted", min = 1)
        Optional<Long> maxErrors,

        @Param(help = "Stop once the rate is known to lie above or below this", min = 1e-15, max = 1)
        Optional<Double> target,

        @Param(help = "The confidence for --target", initial = "0.95", min = 0.5, max = 0.999999)
        double confidence) {
    public static final StopRule NONE = new StopRule(Optional.empty(), Optional.empty(), 0.95);

    boolean isSet() {
        return maxErrors.isPresent() || target.isPresent();
    }

    boolean isMet(Tally tally) {
        return maxErrors.filter(most -> tally.errors() >= most).isPresent()
                || target.filter(limit -> tally.count().decides(limit, confidence))
                        .isPresent();
    }
}
