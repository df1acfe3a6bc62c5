package chaoslab.core.internal.spectrum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FftTest {
    @Test
    void anInterruptIsKeptAndTheTransformIsWhole() {
        double[] impulse = new double[1 << 18];
        impulse[0] = 1;
        Thread.currentThread().interrupt();
        Fft.of(impulse.length).realForward(impulse);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(IntStream.range(0, impulse.length / 2).allMatch(bin -> impulse[2 * bin] == 1))
                .isTrue();
    }
}
