package chaoslab.instruments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.Estimate;
import chaoslab.core.analysis.ClockRecovery;
import chaoslab.core.analysis.CorrelationDimension;
import chaoslab.core.analysis.Lyapunov;
import chaoslab.core.error.UnsupportedBenchException;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Waveform;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class OscilloscopeTest {
    @Test
    void aCaptureGoesThroughAFileToTheBoardsExponents(@TempDir Path folder) {
        try (Oscilloscope scope = Oscilloscope.emulated()) {
            WaveformFiles.write(
                    scope.capture(CaptureSetup.of(12.5e6, 6e-3)
                            .channel(1, "clk", -1.65, 4.95)
                            .channel(2, "x", -2.1, 2.1)
                            .channel(3, "y", -2.1, 2.1)
                            .channel(4, "z", -2.1, 2.1)),
                    folder.resolve("w.npy"));
            assertThatThrownBy(() -> scope.capture(CaptureSetup.of(1e6, 1e-3).channel(5, "a", 0, 1)))
                    .isInstanceOf(UnsupportedBenchException.class);
        }
        Waveform read = WaveformFiles.read(folder.resolve("w.npy"));
        SampleSet samples = ClockRecovery.extract(read, "CLK").select("x", "y", "z");
        assertThat(read.emulated()).isTrue();
        // With slopes of +-2 and a determinant of 1, the three sum to ln 8.
        for (Lyapunov method : List.of(Lyapunov.robust(), Lyapunov.model()))
            assertThat(method.estimate(samples).exponents().stream()
                            .mapToDouble(Estimate::value)
                            .sum())
                    .isCloseTo(Math.log(8), within(0.06));
        assertThat(CorrelationDimension.estimate(samples).dimension().value()).isCloseTo(3, within(0.25));
    }
}
