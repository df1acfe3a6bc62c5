package chaoslab.core.internal.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.random.SeededRandom;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalLinearSpectrumTest {
    /** The expected values are those of an independent model's exact Jacobians. */
    @ParameterizedTest
    @CsvSource({"0.5,0.976,0.702,0.401", "0,0.683,0.302,-0.985"})
    void findsTheExponentsThroughAnEightBitScope(double beta, double first, double second, double third) {
        SeededRandom random = new SeededRandom(6);
        double[][] orbit = new HyperchaoticMap(MapParameters.IDEAL.with(Parameter.BETA, beta), 1).orbit(10_000, random);
        for (double[] axis : orbit)
            Arrays.setAll(axis, n -> Math.rint((axis[n] + 0.01 * random.gaussian()) * 51.2) / 51.2);
        LocalLinearSpectrum.Fit fit = LocalLinearSpectrum.consensus(Trajectory.of(orbit));
        assertThat(fit.spectrum().values()).containsExactly(new double[] {first, second, third}, within(0.05));
        assertThat(fit.deterministic()).isTrue();
    }

    @Test
    void noiseIsNotTakenForChaos() {
        SeededRandom random = new SeededRandom(7);
        double[][] noise = Stream.generate(() ->
                        DoubleStream.generate(random::gaussian).limit(3000).toArray())
                .limit(3)
                .toArray(double[][]::new);
        assertThat(LocalLinearSpectrum.consensus(Trajectory.of(noise)).deterministic())
                .isFalse();
    }
}
