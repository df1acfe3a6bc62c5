package chaoslab.core.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class ErrorCountTest {
    @Test
    void noErrorsIsAnUpperBound() {
        ErrorCount none = new ErrorCount(200_000_000, 0);
        assertThat(none.low()).isZero();
        assertThat(none.high()).isCloseTo(-Math.log(0.025) / 2e8, withinPercentage(0.01));
    }

    @Test
    void matchesScipysBetaQuantiles() {
        assertThat(new ErrorCount(10, 3).low()).isCloseTo(0.066740, within(1e-6));
        assertThat(new ErrorCount(10, 3).high()).isCloseTo(0.652453, within(1e-6));
    }
}
