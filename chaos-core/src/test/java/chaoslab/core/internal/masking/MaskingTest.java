package chaoslab.core.internal.masking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.random.SeededRandom;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MaskingTest {
    @ParameterizedTest
    @EnumSource(Prbs.class)
    void sequencesAreMaximal(Prbs prbs) {
        assertThat(prbs.bits().cardinality()).isEqualTo(1 << (prbs.order() - 1));
    }

    @Test
    void prbs7StartsAsItsPolynomialSays() {
        BitSet bits = Prbs.PRBS7.bits();
        assertThat(IntStream.range(0, 32).mapToObj(i -> bits.get(i) ? "1" : "0").collect(Collectors.joining()))
                .isEqualTo("11111110000001000001100001010001");
    }

    @Test
    void timingFollowsARateThatDoesNotDivideTheClock() {
        BitSet bits = Prbs.PRBS9.bits();
        double[] data = IntStream.range(0, 18_000)
                .mapToDouble(n -> bits.get((int) ((n + 20) / 35.714)) ? 0.2 : 0)
                .toArray();
        BitTiming timing = BitTiming.fromProbe(data, 0.1, 35.7);
        double[] means = timing.means(n -> data[n]);
        assertThat(means).hasSize(503);
        for (int i = 0; i < means.length; i++) assertThat(means[i]).isCloseTo(bits.get(i + 1) ? 0.2 : 0, within(1e-9));
    }

    @Test
    void gaussianStatisticsErrAsPredictedAndTrainingIsNotCounted() {
        SeededRandom random = new SeededRandom(4);
        BitErrorTest test = new BitErrorTest(20_000, 200_000);
        for (int i = 0; i < 230_000; i++) test.accept(5 + 4 * (i % 2) + random.gaussian(), i % 2 == 1);
        double beyondTwoSigma = 0.02275;
        assertThat(test.count().trials()).isEqualTo(200_000);
        assertThat(test.count().rate()).isCloseTo(beyondTwoSigma, withinPercentage(5));
        assertThat(test.decisions().threshold()).isCloseTo(7, within(0.05));
        assertThat(test.decisions().model().predicted(7)).isCloseTo(beyondTwoSigma, withinPercentage(8));
    }
}
