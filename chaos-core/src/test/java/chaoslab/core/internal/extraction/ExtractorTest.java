package chaoslab.core.internal.extraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.lyapunov.KnownSystems;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Trace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtractorTest {
    @ParameterizedTest
    @CsvSource({
        "25,0,0,false,0.003",
        "25.3,0.01,0.01,true,0.003",
        "5.0002,0,0,false,0.008",
        "4.0001,0,0,true,0.009",
        "4.37,0.02,0.005,false,0.009",
        "10,0,0,false,0.0045",
        "997.3,0.001,0.002,true,0.001"
    })
    void averagesTheSettledHalf(double samplesPerClock, double drift, double jitter, boolean inverted, double limit) {
        int clocks = samplesPerClock > 100 ? 1000 : 12_000;
        BoardWaveform waveform = new BoardWaveform(clocks, samplesPerClock, drift, jitter, inverted);
        for (Optional<MapSamples> found : List.of(
                SampleExtractor.withSuspectedClock(waveform.segment("clk", "x", "y", "z"), "clk"),
                SampleExtractor.blind(waveform.segment("x", "y", "z")),
                SampleExtractor.blind(waveform.segment("x")))) {
            MapSamples samples = found.orElseThrow();
            assertThat(samples.count()).isBetween(clocks - 4, clocks);
            assertThat(samples.clockHz()).isCloseTo(1e7 / samplesPerClock, withinPercentage(0.02));
            assertThat(waveform.error(samples)).isLessThan(limit);
        }
    }

    @Test
    void anySamplingFromFourToAThousandIsFoundBlind() {
        for (double samplesPerClock = 4.02; samplesPerClock < 1000; samplesPerClock *= 1.13) {
            BoardWaveform waveform = new BoardWaveform(600, samplesPerClock, 0.005, 0.005, false);
            assertThat(SampleExtractor.blind(waveform.segment("x", "y", "z")).map(waveform::error))
                    .as("at %f", samplesPerClock)
                    .get(InstanceOfAssertFactories.DOUBLE)
                    .isLessThan(0.012);
        }
    }

    @Test
    void aFlowOrNoiseHasNoClock() {
        double[] sine =
                IntStream.range(0, 20_000).mapToDouble(i -> Math.sin(0.21 * i)).toArray();
        double[] noise = DoubleStream.generate(new SeededRandom(1)::gaussian)
                .limit(20_000)
                .toArray();
        for (double[] volts : List.of(
                sine,
                noise,
                KnownSystems.vanDerPol(1, 5000),
                KnownSystems.vanDerPol(10, 5000),
                KnownSystems.lorenz(20_000, 0.01)[2]))
            assertThat(SampleExtractor.blind(new Segment(0, 1, Map.of("v", Trace.of(volts)))))
                    .isEmpty();
    }

    @Test
    void aGlitchSlipsNoClockAndLostEdgesInventNone() {
        BoardWaveform waveform = new BoardWaveform(2000, 25, 0, 0, false);
        waveform.setClock(20_002, 20_004, 100);
        MapSamples whole =
                SampleExtractor.withClock(waveform.segment("clk", "x"), "clk").orElseThrow();
        assertThat(waveform.error(whole)).isLessThan(0.004);

        waveform.setClock(10_000, 12_500, 0);
        MapSamples paused =
                SampleExtractor.withClock(waveform.segment("clk", "x"), "clk").orElseThrow();
        assertThat(paused.count()).isEqualTo(whole.count() - 100);
        assertThat(paused.clockHz()).isCloseTo(4e5, withinPercentage(0.01));
    }

    @Test
    void aChaoticOrSilentChannelIsNoClock() {
        BoardWaveform waveform = new BoardWaveform(2000, 25, 0, 0, false);
        assertThat(SampleExtractor.withClock(waveform.segment("x", "y"), "y")).isEmpty();
        waveform.setClock(0, 50_000, 0);
        assertThat(SampleExtractor.withClock(waveform.segment("clk", "x"), "clk"))
                .isEmpty();
    }
}
