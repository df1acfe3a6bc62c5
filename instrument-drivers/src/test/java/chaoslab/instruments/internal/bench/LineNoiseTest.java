package chaoslab.instruments.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.Estimate;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.instruments.internal.generator.InputBand;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineNoiseTest {
    @Test
    void findsThePlantedSigmaUnderTheScopesOwnNoise() {
        Estimate sigma = capture(0.02, 1).sigmaAbove(capture(0, 2));
        assertThat(sigma.value()).isCloseTo(0.02, within(3 * sigma.error()));
        assertThat(sigma.error()).isLessThan(3e-4);
    }

    @Test
    void aPolePassesAQuarterOfPiOfTheBandUpToItsCorner() {
        assertThat(new InputBand(1e-6).passed(1 / (2 * Math.PI * 1e-6))).isCloseTo(Math.PI / 4, within(1e-12));
    }

    private static LineNoise capture(double sigma, long seed) {
        SeededRandom random = new SeededRandom(seed);
        double[] x = DoubleStream.generate(random::gaussian).limit(20_000).toArray();
        double[] z = DoubleStream.generate(random::gaussian).limit(20_000).toArray();
        double[] w = IntStream.range(0, x.length)
                .mapToDouble(n -> -1.1 * x[n] + z[n] + 0.3 + 0.01 * random.gaussian() + sigma * random.gaussian())
                .toArray();
        return LineNoise.of(SampleSet.of(MapSamples.even(0, 5e5, Map.of("w", w, "x", x, "z", z))));
    }
}
