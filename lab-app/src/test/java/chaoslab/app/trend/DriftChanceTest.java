package chaoslab.app.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.Estimate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriftChanceTest {
    private static List<Estimate> values(double error, double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> new Estimate(value, error))
                .toList();
    }

    /** Six runs with a variance of 3.5; Student's t with five degrees of freedom passes 6.869 once in a thousand. */
    @Test
    void runsThatScatterMoreThanTheirErrorsAreJudgedByTheirScatter() {
        double latest = 3.5 + 6.869 * Math.sqrt(3.5 * 7 / 6);
        assertThat(DriftChance.ofValues(values(0.01, 1, 2, 3, 4, 5, 6), new Estimate(latest, 0.01)))
                .isCloseTo(0.001, within(1e-6));
    }

    @Test
    void runsThatAgreeByLuckAreJudgedByTheirErrors() {
        assertThat(DriftChance.ofValues(
                        values(1, 0, 1e-3, 0, 1e-3, 0, -2e-3), new Estimate(1.96 * Math.sqrt(7 / 6.0), 1)))
                .isCloseTo(0.05, within(1e-4));
    }

    @Test
    void theErrorsOfFewRunsAreDoubled() {
        assertThat(DriftChance.ofValues(values(1, 0), new Estimate(2 * 1.96 * Math.sqrt(2), 1)))
                .isCloseTo(0.05, within(1e-4));
    }

    /** 40 errors are 10 under the allowance, and all of 10 fall in one of two equal runs with the chance 2 / 2^10. */
    @Test
    void aCountIsJudgedAsACount() {
        DriftChance.Count none = new DriftChance.Count(0, 1e6, 1);
        DriftChance.Count forty = new DriftChance.Count(40, 1e6, 1);
        assertThat(DriftChance.ofCounts(List.of(none), forty)).isCloseTo(2 / 1024.0, within(1e-9));
        assertThat(DriftChance.ofCounts(List.of(forty), none)).isCloseTo(2 / 1024.0, within(1e-9));
        assertThat(DriftChance.ofCounts(List.of(none), new DriftChance.Count(40, 1e6, 10)))
                .isCloseTo(1, within(1e-9));
        assertThat(DriftChance.ofCounts(Collections.nCopies(20, none), none)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1,2", "3,2", "6,10", "12,10"})
    void steadyRunsRaiseAnAlarmAtMostOnceInAHundred(int earlier, double scatter) {
        DriftCampaign campaign = new DriftCampaign(3000);
        assertThat(campaign.values(earlier, scatter, 0)).isLessThanOrEqualTo(0.01);
    }

    @Test
    void burstsThatNoRunStatesRaiseNoMoreAlarms() {
        assertThat(new DriftCampaign(1000).counts(10, 5, 3, 5)).isLessThanOrEqualTo(0.01);
    }

    @Test
    void aStepOfTenErrorsIsFound() {
        assertThat(new DriftCampaign(300).values(10, 1, 10)).isGreaterThan(0.95);
    }
}
