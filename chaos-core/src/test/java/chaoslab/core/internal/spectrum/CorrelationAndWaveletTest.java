package chaoslab.core.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CorrelationAndWaveletTest {
    private final double[] sine = IntStream.range(0, 4000)
            .mapToDouble(n -> 3 + 2 * Math.sin(2 * Math.PI * n / 20))
            .toArray();

    @Test
    void aSinesAutocorrelationIsACosine() {
        assertThat(Autocorrelation.of(sine, 30))
                .containsExactly(
                        IntStream.rangeClosed(0, 30)
                                .mapToDouble(lag -> Math.cos(2 * Math.PI * lag / 20))
                                .toArray(),
                        within(0.003));
    }

    @Test
    void theWaveletGivesAnAmplitudeAtItsOwnFrequencyOnly() {
        assertThat(Morlet.amplitude(sine, 0.05)[2000]).isCloseTo(2, within(0.01));
        assertThat(Morlet.amplitude(sine, 0.2)[2000]).isLessThan(0.01);
    }

    @Test
    void aHoldLosesFourDecibelsAtHalfTheClock() {
        assertThat(PowerSpectrum.hold(250, 500)).isCloseTo(4 / (Math.PI * Math.PI), within(1e-12));
    }
}
