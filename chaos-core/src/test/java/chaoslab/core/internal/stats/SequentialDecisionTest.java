package chaoslab.core.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.random.SeededRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class SequentialDecisionTest {
    private static final SequentialDecision TEST = new SequentialDecision(0.05);

    /** At the limit either verdict is wrong, however often one looks. */
    @Test
    void eachWrongVerdictKeepsToItsRisk() {
        SeededRandom random = new SeededRandom(1);
        List<SequentialDecision.Verdict> verdicts = new ArrayList<>();
        for (int trial = 0; trial < 300; trial++) {
            SequentialDecision.Verdict verdict = SequentialDecision.Verdict.UNDECIDED;
            for (long bits = 0, errors = 0; bits < 5000 && verdict == SequentialDecision.Verdict.UNDECIDED; ) {
                for (int bit = 0; bit < 50; bit++, bits++) if (random.below(100) == 0) errors++;
                verdict = TEST.judge(new ErrorCount(bits, errors), 0.01);
            }
            verdicts.add(verdict);
        }
        assertThat(Collections.frequency(verdicts, SequentialDecision.Verdict.BELOW))
                .isLessThanOrEqualTo(20);
        assertThat(Collections.frequency(verdicts, SequentialDecision.Verdict.ABOVE))
                .isLessThanOrEqualTo(20);
    }

    /** With no errors the evidence is (e^m - 1) / m, which reaches 20 at m = 4.514. */
    @Test
    void noErrorsGiveTheClosedFormBound() {
        assertThat(TEST.high(new ErrorCount(1_000_000, 0))).isCloseTo(4.514e-6, within(1e-9));
    }

    @Test
    void aClearRateIsDecidedAtAnyCount() {
        assertThat(TEST.judge(new ErrorCount(1_000_000_000, 1_000_000), 1.1e-3))
                .isEqualTo(SequentialDecision.Verdict.BELOW);
        assertThat(TEST.judge(new ErrorCount(1_000_000_000, 1_000_000), 0.9e-3))
                .isEqualTo(SequentialDecision.Verdict.ABOVE);
    }
}
