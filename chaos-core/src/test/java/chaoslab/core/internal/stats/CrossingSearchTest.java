package chaoslab.core.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrossingSearchTest {
    private static final int SEEDS = 1000;

    /** A curve that bends as a correlation does against noise, and crosses at 0.35. */
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.01, 0.03, 0.06})
    void theIntervalHoldsTheCrossing(double error) {
        int held = 0;
        int found = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            List<CrossingSearch.Crossing> crossings = CrossingSearch.of(
                            x -> new CrossingSearch.Sample(
                                    x,
                                    Math.exp(-4 * x * x) - Math.exp(-4 * 0.35 * 0.35) + error * random.nextGaussian(),
                                    error),
                            0,
                            1,
                            0.05)
                    .crossings();
            if (crossings.size() != 1) continue;
            found++;
            if (crossings.get(0).low() <= 0.35 && crossings.get(0).high() >= 0.35) held++;
        }
        assertThat(found).isGreaterThan(990);
        assertThat((double) held / found).isGreaterThan(0.93);
    }

    @Test
    void aCliffIsBracketed() {
        CrossingSearch.Found found =
                CrossingSearch.of(x -> new CrossingSearch.Sample(x, x < 0.61 ? 1 : -1, 0), 0, 1, 0.05);
        assertThat(found.precise()).isTrue();
        assertThat(0.61)
                .isBetween(
                        found.crossings().get(0).low(), found.crossings().get(0).high());
    }

    @Test
    void aDipBetweenTheFirstPointsGivesTwoCrossings() {
        assertThat(CrossingSearch.of(x -> new CrossingSearch.Sample(x, Math.abs(x - 0.38) - 0.05, 0.001), 0, 1, 0.05)
                        .crossings())
                .hasSize(2);
    }

    /** The curve starts only two errors below zero, as an error rate does whose floor is near the level. */
    @Test
    void aPointThatIsNotSureIsMeasuredAgain() {
        assertThat(CrossingSearch.of(x -> new CrossingSearch.Sample(x, 20 * x - 2, 1), 0, 1, 0.05)
                        .crossings())
                .hasSize(1);
    }
}
