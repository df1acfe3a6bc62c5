package chaoslab.instruments.internal.virtual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.extraction.SampleExtractor;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.bench.BenchConfig;
import chaoslab.instruments.internal.generator.Generator;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.instruments.internal.scpi.Endpoint;
import chaoslab.instruments.internal.scpi.Instrument;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.virtual.generators.VirtualGenerator;
import chaoslab.instruments.internal.virtual.scopes.VirtualScope;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.BoardPair;
import chaoslab.protocol.internal.emulator.BoardSettings;
import chaoslab.protocol.internal.emulator.Circuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every scope and every generator. */
class ContractTest {
    static Set<String> scopes() {
        return VirtualScope.MODELS.keySet();
    }

    static Stream<String> fourChannelScopes() {
        return scopes().stream().filter(model -> !VirtualScope.hasTwoChannels(model));
    }

    static Set<String> generators() {
        return VirtualGenerator.MODELS.keySet();
    }

    @ParameterizedTest
    @MethodSource("scopes")
    void aScopeShowsTheBoardsOwnVoltsAndClock(String model) {
        MapSamples samples = samples(new Rig(model, "33522B").capture(200));
        BoardPair boards = new BoardPair(
                BoardSettings.running(Circuit.paper(Role.DRIVE), Role.DRIVE, Mixing.OUTPUT),
                BoardSettings.running(Circuit.paper(Role.RESPONSE), Role.RESPONSE, Mixing.OUTPUT),
                500e3,
                Rig.SEED);
        double[] truth = DoubleStream.generate(() -> {
                    boards.tick(0, 0);
                    return boards.volts(Signal.X);
                })
                .skip(BoardPair.LEAD_IN)
                .limit(samples.count() + 5)
                .toArray();
        double[] x = samples.column("x");

        assertThat(samples.clockHz()).isCloseTo(500e3, withinPercentage(0.1));
        assertThat(x.length).isGreaterThan(90);
        assertThat(IntStream.range(0, 5)
                        .mapToDouble(lag -> IntStream.range(0, x.length)
                                .mapToDouble(n -> Math.abs(x[n] - truth[n + lag]))
                                .max()
                                .orElseThrow())
                        .min()
                        .orElseThrow())
                .isLessThan(0.04);
    }

    @ParameterizedTest
    @MethodSource("fourChannelScopes")
    void aScopeReportsClippingAndAMissingClock(String model) {
        Rig rig = new Rig(model, "33522B");
        rig.play(1, new Stimulus.Data(100e3, 2));
        Segment record = rig.capture(100);
        assertThat(record.channel("data").clipped()).isPositive();
        assertThat(record.channel("x").clipped()).isZero();
        rig.bench.moveProbe(1, Signal.DATA);
        assertThatThrownBy(() -> rig.capture(100))
                .isInstanceOf(InstrumentException.class)
                .hasMessageContaining("no trigger on CH1");
    }

    @ParameterizedTest
    @MethodSource("scopes")
    void aCaptureDependsOnItsSeedAndNotOnThoseBefore(String model) {
        Rig rig = new Rig(model, "33522B");
        assertThat(Rig.volts(rig.capture(40))).containsExactly(Rig.volts(rig.capture(40)));
    }

    @ParameterizedTest
    @MethodSource("generators")
    void aGeneratorPlaysBalancedDataAtItsLevelAndRate(String model) {
        Rig rig = new Rig("DHO924S", model);
        rig.play(1, new Stimulus.Data(100e3, 0.2));
        double[] data = samples(rig.capture(20_000)).column("data");

        // A sample may fall on an edge, and a generator that interpolates has slow ones.
        assertThat(Arrays.stream(data)
                        .filter(volts -> Math.abs(Math.abs(volts - 0.1) - 0.1) > 0.004)
                        .count())
                .isLessThan(data.length / 20);
        assertThat(StatUtils.mean(data)).isCloseTo(0.1, within(0.01));
        // Half of the bit boundaries, which are five clocks apart, are transitions.
        assertThat(IntStream.range(1, data.length)
                                .filter(n -> Math.abs(data[n] - data[n - 1]) > 0.1)
                                .count()
                        / (double) data.length)
                .isCloseTo(0.1, within(0.01));
        rig.instruments().forEach(Instrument::makeSafe);
        assertThat(rig.bench.safe()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("generators")
    void aGeneratorPlaysTheSigmaAskedFor(String model) {
        Rig rig = new Rig("DHO924S", model);
        rig.play(1, new Stimulus.Noise(0.03, 500e3, 1));
        assertThat(sigma(rig.capture(20_000))).isCloseTo(0.03, withinPercentage(3));
    }

    @ParameterizedTest
    @MethodSource("generators")
    void aGeneratorPlaysASmallNoiseAtItsSigmaToo(String model) {
        Rig rig = new Rig("DHO924S", model);
        rig.play(1, new Stimulus.Noise(0.01, 500e3, 1));
        assertThat(sigma(rig.capture(20_000))).isCloseTo(0.01, withinPercentage(4));
    }

    @Test
    void aLevelBelowAGeneratorsSmallestIsRefused() {
        assertThatThrownBy(() -> new Rig("DS1054Z", "33120A").play(1, new Stimulus.Data(10e3, 0.02)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("100 mV");
    }

    @ParameterizedTest
    @MethodSource("generators")
    void nothingBeyondTheLimitsIsSent(String model) {
        Rig rig = new Rig("DS1054Z", model);
        List<byte[]> sent = new ArrayList<>();
        Generator generator = new Generator(
                ScpiSession.connect(
                        new Endpoint("generator", rig.bench.port("generator")),
                        (name, event, bytes) -> sent.add(bytes)),
                Optional.empty(),
                channel -> 50,
                Rig.LIMITS);
        sent.clear();
        assertThatThrownBy(() -> generator.play(1, new Stimulus.Data(1e3, 5.1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("limits");
        assertThat(sent).isEmpty();
    }

    /** The virtual boards have high-impedance inputs, so a channel that expects 50 ohm gives them twice its level. */
    @ParameterizedTest
    @MethodSource("generators")
    void eachChannelIsSetForItsOwnLoad(String model) {
        Rig rig = new Rig("DHO924S", model);
        int dataChannel = rig.generators.get(0).channels();
        int dataGenerator = dataChannel == 2 ? 0 : 1;
        rig.generators.set(
                dataGenerator,
                new Generator(
                        rig.connect(BenchConfig.GENERATORS.get(dataGenerator)),
                        Optional.empty(),
                        channel -> channel == dataChannel ? 50 : Double.POSITIVE_INFINITY,
                        Rig.LIMITS));
        rig.play(1, new Stimulus.Steady(0.1));
        Segment record = rig.capture(40);

        assertThat(StatUtils.mean(samples(record).column("data"))).isCloseTo(0.2, within(0.005));
        assertThat(StatUtils.max(record.channel("clk").read(0, (int) record.length())))
                .isCloseTo(3.3, within(0.1));
    }

    private static MapSamples samples(Segment record) {
        return SampleExtractor.withClock(record, "clk").orElseThrow();
    }

    private static double sigma(Segment record) {
        return Math.sqrt(StatUtils.variance(record.channel("data").read(0, (int) record.length())));
    }
}
