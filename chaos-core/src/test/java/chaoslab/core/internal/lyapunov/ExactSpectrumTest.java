package chaoslab.core.internal.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.SeededRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactSpectrumTest {
    /** The expected values are those of an independent model. */
    @ParameterizedTest
    @CsvSource({
        "0,1e3,0.683,0.302,-0.985",
        "0.3,1e3,1.033,0.724,0.042",
        "0.5,5e5,0.975,0.701,0.400",
        "0.5,1.5e6,0.677,0.410,-0.067"
    })
    void followsBetaAndTheClock(double beta, double clockHz, double first, double second, double third) {
        MapParameters parameters = MapParameters.NOMINAL.with(Parameter.BETA, beta);
        LyapunovSpectrum spectrum = ExactSpectrum.of(
                new HyperchaoticMap(parameters, parameters.settling(clockHz)), 300_000, new SeededRandom(1));
        assertThat(spectrum.values()).containsExactly(new double[] {first, second, third}, within(0.005));
    }
}
