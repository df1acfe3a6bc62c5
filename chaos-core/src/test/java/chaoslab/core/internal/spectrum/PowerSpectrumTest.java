package chaoslab.core.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.random.SeededRandom;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class PowerSpectrumTest {
    @Test
    void whiteNoiseIsFlatAtTwiceItsVarianceOverTheRate() {
        double[] noise = DoubleStream.generate(new SeededRandom(2)::gaussian)
                .limit(100_000)
                .toArray();
        PowerSpectrum spectrum = PowerSpectrum.welch(List.of(noise), 1000, 256);
        assertThat(StatUtils.mean(spectrum.density(), 2, 120)).isCloseTo(2.0 / 1000, withinPercentage(2));
        assertThat(spectrum.flatness()).isGreaterThan(0.99);
    }

    @Test
    void aToneKeepsItsPowerAndFrequency() {
        double[] tone = IntStream.range(0, 4096)
                .mapToDouble(n -> 3 * Math.sin(2 * Math.PI * n / 8))
                .toArray();
        PowerSpectrum spectrum = PowerSpectrum.welch(List.of(tone), 1000, 256);
        assertThat(StatUtils.sum(spectrum.density()) * spectrum.resolutionHz()).isCloseTo(4.5, within(1e-9));
        assertThat(spectrum.density()[32]).isEqualTo(StatUtils.max(spectrum.density()));
    }
}
