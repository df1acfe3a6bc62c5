package chaoslab.instruments.internal.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.map.TransmissionLine;
import chaoslab.core.internal.noise.NoiseKind;
import chaoslab.core.internal.noise.NoiseShape;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.spectrum.PowerSpectrum;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.bench.OperatingPoint;
import chaoslab.instruments.internal.bench.SimulatedSource;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.instruments.internal.virtual.generators.VirtualGenerator;
import chaoslab.protocol.internal.emulator.Circuit;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind as the boards get it. The expected figures follow from its definition. */
class NoiseKindTest {
    private static final double CLOCK_HZ = 5e5;
    private static final double RMS = 0.04;
    private static final double TONE_HZ = 31_250;
    private static final int CLOCKS = 16_000;
    private static final List<NoiseKind> SHAPED = List.of(NoiseKind.PINK, NoiseKind.IMPULSIVE, NoiseKind.TONE);

    static Stream<String> generators() {
        return VirtualGenerator.MODELS.keySet().stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("generators")
    void everyGeneratorPlaysEveryKind(String model) {
        Rig rig = new Rig("DHO924S", model);
        for (NoiseKind kind : SHAPED) {
            rig.play(1, new Stimulus.ShapedNoise(new NoiseShape(kind, TONE_HZ), RMS, CLOCK_HZ));
            Segment record = rig.capture(CLOCKS, 5e6, 0.5);
            double[] volts = record.channel("data").read(0, (int) record.length());
            int perClock = (int) Math.round(1 / (record.interval() * CLOCK_HZ));
            assertIs(
                    kind,
                    IntStream.range(0, volts.length / perClock)
                            .mapToDouble(n -> volts[n * perClock])
                            .toArray());
        }
    }

    @ParameterizedTest
    @EnumSource(NoiseKind.class)
    void directBoardsGetEveryKind(NoiseKind kind) {
        SampleSet line = new SimulatedSource(Circuit.ideal(), Circuit.ideal(), TransmissionLine.PERFECT, Progress.NONE)
                .take(
                        OperatingPoint.of(CLOCK_HZ, 1, Signal.W, Signal.X, Signal.Z)
                                .withNoise(RMS, new NoiseShape(kind, TONE_HZ)),
                        Rig.SEED,
                        CLOCKS);
        double[] sent = MathArrays.ebeSubtract(line.joined(Signal.Z), line.joined(Signal.X));
        assertIs(kind, MathArrays.ebeSubtract(line.joined(Signal.W), sent));
    }

    /** The limits are 5 V. A Siglent's slopes cost an impulse 4 % of its power, which its height makes up for. */
    @ParameterizedTest
    @CsvSource({
        "33522B,IMPULSIVE,0.495,0.505",
        "SDG2042X,IMPULSIVE,0.485,0.495",
        "DG1062Z,PINK,1.24,1.26",
        "33220A,TONE,3.53,3.54"
    })
    void theLimitsCountTheTablesPeak(String model, NoiseKind kind, double allowed, double refused) {
        Rig rig = new Rig("DS1054Z", model);
        DoubleConsumer play =
                rms -> rig.play(1, new Stimulus.ShapedNoise(new NoiseShape(kind, TONE_HZ), rms, CLOCK_HZ));
        play.accept(allowed);
        assertThatThrownBy(() -> play.accept(refused)).hasMessageContaining("beyond the bench's limits");
    }

    private static void assertIs(NoiseKind kind, double[] volts) {
        PowerSpectrum spectrum = PowerSpectrum.welch(List.of(volts), CLOCK_HZ, 256);
        // Two octaves, of which the upper is eight times as wide.
        double tilt = StatUtils.sum(spectrum.density(), 64, 64) / StatUtils.sum(spectrum.density(), 8, 8);
        double kurtosis = 3 + new Kurtosis().evaluate(volts);
        assertThat(Math.sqrt(StatUtils.variance(volts))).as("%s", kind).isCloseTo(RMS, withinPercentage(3));
        switch (kind) {
            case WHITE, PINK -> {
                assertThat(kurtosis).isCloseTo(3, within(0.4));
                assertThat(tilt).isCloseTo(kind == NoiseKind.PINK ? 1 : 8, withinPercentage(20));
            }
            case IMPULSIVE -> {
                assertThat(kurtosis).isCloseTo(100, withinPercentage(10));
                assertThat(tilt).isCloseTo(8, withinPercentage(25));
            }
            case TONE -> {
                assertThat(kurtosis).isCloseTo(1.5, within(0.05));
                assertThat(spectrum.peakHz()).isEqualTo(TONE_HZ);
            }
        }
    }
}
