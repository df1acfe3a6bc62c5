package chaoslab.app.experiments.link;

import static chaoslab.app.job.Input.Kind.BENCH;
import static chaoslab.app.job.Input.Kind.DIRECT;

import chaoslab.app.job.Param;
import chaoslab.core.internal.stats.ErrorCount;
import chaoslab.core.internal.stats.SequentialDecision;
import java.util.Optional;

/** Reasons to stop counting before all the bits are in. */
public record StopRule(
        @Param(
                help = "Stop once this many errors are counted",
                min = 1,
                appliesTo = {BENCH, DIRECT})
        Optional<Long> maxErrors,

        @Param(help = "Stop once the rate is known to lie above or below this", min = 1e-15, max = 1)
        Optional<Double> target,

        @Param(
                help = "For --target: one less the risk of a wrong verdict, however long it counts",
                initial = "0.95",
                min = 0.5,
                max = 0.999999)
        double confidence) {
    public static final StopRule NONE = new StopRule(Optional.empty(), Optional.empty(), 0.95);

    boolean isSet() {
        return maxErrors.isPresent() || target.isPresent();
    }

    boolean isMet(ErrorCount count) {
        return maxErrors.filter(most -> count.errors() >= most).isPresent()
                || verdict(count)
                        .filter(verdict -> verdict != SequentialDecision.Verdict.UNDECIDED)
                        .isPresent();
    }

    Optional<SequentialDecision> test() {
        return target.map(limit -> new SequentialDecision(1 - confidence));
    }

    Optional<SequentialDecision.Verdict> verdict(ErrorCount count) {
        return test().map(test -> test.judge(count, target.orElseThrow()));
    }
}
