package chaoslab.core.internal.masking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.signal.MapSamples;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On the floating-point map, whose references differ from the receiver's guess. */
class KalmanTest {
    private static final int TRAINING = 6000;
    private static final int CLOCKS = 30_000;
    private static final double VOLTS = 0.2;
    private static final double SIGMA = 0.004;
    private static final BitPattern PATTERN = BitPattern.of(Prbs.PRBS15);
    private static final MapParameters BUILT =
            MapParameters.NOMINAL.with(Parameter.VP, 0.985).with(Parameter.A, -1.32);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itLearnsTheNoiseAndReadsOneBitAClockFromTheLineAlone(boolean circuit) {
        double[] w = line(circuit ? BUILT.asCircuit() : BUILT, n -> data(n));
        LabelledBits bits = synchroniser().labelled(samples(w), PATTERN);
        TrainedReceiver receiver = trained(bits);
        assertThat(receiver.noise().line()).isCloseTo(SIGMA, withinPercentage(25));
        assertThat(receiver.count(bits.after(TRAINING)).errors()).isZero();
    }

    @Test
    void itFindsTheStateAgainAfterEachBurstAndEachGap() {
        double[] clean = line(BUILT, n -> data(n));
        LabelledBits bits = synchroniser().labelled(samples(clean), PATTERN);
        TrainedReceiver receiver = trained(bits);
        double[] w = clean.clone();
        BitSet sent = (BitSet) bits.sent().clone();
        SeededRandom random = new SeededRandom(9);
        for (int start = 0; start < CLOCKS; start += 1000) {
            // Each second thousand comes from elsewhere in the record, and the others begin with 20 clocks of rubbish.
            boolean gap = start % 2000 == 0;
            for (int n = start; n < start + 1000; n++) {
                int from = gap ? (n + 7777) % CLOCKS : n;
                w[n] = clean[from] + (!gap && n < start + 20 ? random.gaussian() : 0);
                sent.set(n, bits.sent().get(from));
            }
        }
        BitSet wrong = receiver.decide(receiver.statistics(new ReceivedSignal(w, new double[0]), bits.timing()));
        wrong.xor(sent);
        // The record's end wraps to its start at 22,223, which is one more gap.
        assertThat(wrong.stream().filter(bit -> bit % 1000 >= 100 && bit % 1000 < 970 && Math.abs(bit - 22_253) > 70))
                .isEmpty();
    }

    @Test
    void edgesInsideTheSamplesAreRefusedOnTheLineAndOnTheProbe() {
        IntToDoubleFunction late = n -> 0.85 * data(n) + 0.15 * data(n - 1);
        TrainedReceiver receiver = trained(synchroniser().labelled(samples(line(BUILT, n -> data(n))), PATTERN));
        assertThatThrownBy(() -> receiver.count(synchroniser().labelled(samples(line(BUILT, late)), PATTERN)))
                .hasMessageContaining("does not keep step");
        assertThatThrownBy(() -> StepCheck.ofProbe(
                        IntStream.range(0, CLOCKS).mapToDouble(late).toArray()))
                .hasMessageContaining("15 %");
    }

    private static double data(int clock) {
        return PATTERN.at(clock + 5000L) ? VOLTS : 0;
    }

    private static double[] line(MapParameters parameters, IntToDoubleFunction data) {
        HyperchaoticMap map = new HyperchaoticMap(parameters, parameters.settling(5e5));
        SeededRandom random = new SeededRandom(4);
        double[][] orbit = map.orbit(CLOCKS, random);
        return IntStream.range(0, CLOCKS)
                .mapToDouble(n -> orbit[2][n] - orbit[0][n] + data.applyAsDouble(n) + SIGMA * random.gaussian())
                .toArray();
    }

    private static MapSamples samples(double[] w) {
        return MapSamples.even(0, 5e5, Map.of("w", w));
    }

    private static BitSynchroniser synchroniser() {
        return new BitSynchroniser(
                true,
                ReceiverType.KALMAN,
                5e5,
                1,
                LineModel.of(MapParameters.NOMINAL, MapParameters.NOMINAL.settling(5e5), VOLTS, false));
    }

    private static TrainedReceiver trained(LabelledBits bits) {
        return synchroniser()
                .train(
                        ThresholdRule.TRAINED,
                        List.of(bits.first(TRAINING)),
                        PATTERN,
                        false,
                        0,
                        Progress.noting(notice -> {}));
    }
}
