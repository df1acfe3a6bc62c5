package chaoslab.core.internal.masking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.random.SeededRandom;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MaskingTest {
    private static final LineModel NOMINAL = LineModel.of(MapParameters.NOMINAL, 1, 0.2, false);
    private static final Validation UNCHECKED = new Validation(0, 0, "prbs15", Double.NaN, null, null);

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
        double[] means = timing.means(0, n -> data[n]);
        assertThat(means).hasSize(503);
        for (int i = 0; i < means.length; i++) assertThat(means[i]).isCloseTo(bits.get(i + 1) ? 0.2 : 0, within(1e-9));
    }

    @Test
    void gaussianStatisticsErrAsPredictedAndTrainingIsNotCounted() {
        LabelledBits labelled = levels(220_000, bit -> 1);
        TrainedReceiver detector = Training.of(
                ReceiverType.LINEAR,
                ThresholdRule.GAUSSIAN,
                new Receiver.Fit(NOMINAL, LineNoiseModel.NONE),
                List.of(labelled.first(20_000)),
                errors -> UNCHECKED);
        ErrorStatistics tally = detector.count(labelled.after(20_000));
        double beyondTwoSigma = 0.02275;
        assertThat(tally.bits()).isEqualTo(200_000);
        assertThat(tally.count().rate()).isCloseTo(beyondTwoSigma, withinPercentage(5));
        assertThat(detector.threshold()).isCloseTo(7, within(0.05));
        assertThat(detector.gaussians().predicted(7)).isCloseTo(beyondTwoSigma, withinPercentage(8));
    }

    @Test
    void anAdaptiveThresholdFollowsARisingLevel() {
        LabelledBits labelled = levels(40_000, bit -> 1 + bit / 20_000.0);
        ToDoubleFunction<ThresholdRule> rate = rule -> Training.of(
                        ReceiverType.LINEAR,
                        rule,
                        new Receiver.Fit(NOMINAL, LineNoiseModel.NONE),
                        List.of(labelled.first(2000)),
                        errors -> UNCHECKED)
                .count(labelled.after(2000))
                .count()
                .rate();
        assertThat(rate.applyAsDouble(ThresholdRule.TRAINED)).isGreaterThan(0.2);
        assertThat(rate.applyAsDouble(ThresholdRule.ADAPTIVE)).isLessThan(0.03);
    }

    @ParameterizedTest
    @EnumSource(names = {"PRBS7", "PRBS15", "PRBS20"})
    void timingAndPlaceAreRecoveredFromNoisyBitsAtARateThatIsOff(Prbs prbs) {
        BitPattern pattern = BitPattern.of(prbs);
        SeededRandom random = new SeededRandom(2);
        double[] signal = IntStream.range(0, 100_000)
                .mapToDouble(n -> (pattern.at(99 + (long) ((n + 7) / 12.502)) ? 1 : 0) + 2 * random.gaussian())
                .toArray();
        BitTiming timing = BitTiming.recovered(signal, 12.5);
        double[] means = timing.means(0, n -> signal[n]);
        BitSet decided = new BitSet();
        IntStream.range(0, means.length).filter(bit -> means[bit] > 0.5).forEach(decided::set);
        assertThat(timing.boundaries()[7000]).isCloseTo((int) (7001 * 12.502) - 7, within(1));
        assertThat(pattern.locate(decided, means.length)).hasValue(100);
        assertThat(BitPattern.of(Prbs.PRBS9).locate(decided, means.length)).isEmpty();
    }

    /** One clock a bit: 5 for a zero and 9 for a one, with unit noise, all times the gain. */
    private static LabelledBits levels(int bits, IntToDoubleFunction gain) {
        SeededRandom random = new SeededRandom(4);
        BitSet sent = BitPattern.of(Prbs.PRBS15).from(0, bits);
        double[] u = IntStream.range(0, bits)
                .mapToDouble(bit -> gain.applyAsDouble(bit) * ((sent.get(bit) ? 9 : 5) + random.gaussian()))
                .toArray();
        return new LabelledBits(new ReceivedSignal(u, u), BitTiming.even(0, 1, bits), sent, u, 0, bits);
    }
}
