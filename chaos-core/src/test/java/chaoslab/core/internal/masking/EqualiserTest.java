package chaoslab.core.internal.masking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import chaoslab.core.internal.map.MapParameters;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The truth is the same line drawn with no cable and no noise. */
class EqualiserTest {
    private static final int CLOCKS = 12_000;
    private static final LineModel DRIVE = LineModel.of(MapParameters.NOMINAL, 0.9987, 0.2, false);

    @ParameterizedTest
    @CsvSource({
        "1, 0.0125, 0.1, 0.8, 0, 0",
        "50, 0.1, 0.3, 0.5, 0, 0",
        "5, 0, 0, 1, -0.1, 0.1",
        "5, 0.003, 0.2, 1.5, 0.05, 0.01"
    })
    void onlyTheNoiseIsLeft(
            double clocksPerBit, double leak, double echo, double gain, double gainDrift, double offsetDrift) {
        RandomLine sent = new RandomLine(3);
        sent.clocksPerBit = clocksPerBit;
        sent.noise = 0;
        RandomLine line = new RandomLine(3);
        line.clocksPerBit = clocksPerBit;
        line.leak = leak;
        line.echo = echo;
        line.gain = gain;
        line.gainDrift = gainDrift;
        line.offsetDrift = offsetDrift;
        double[] restored = Equaliser.restored(DRIVE.with(new Cable(leak, echo, gain, 0)), line.samples(CLOCKS));
        double[] left = MathArrays.ebeSubtract(restored, sent.samples(CLOCKS));
        double noise = line.noise * Math.hypot(1, echo) / (gain * (1 - echo));
        assertThat(Math.sqrt(StatUtils.sumSq(left, 1, CLOCKS - 1) / CLOCKS)).isCloseTo(noise, withinPercentage(25));
    }

    @Test
    void aPerfectLineIsLeftAsItIs() {
        double[] w = new RandomLine(1).samples(CLOCKS);
        assertThat(Equaliser.restored(DRIVE, w)).isSameAs(w);
    }
}
