import chaoslab.core.signal.Waveform;
import chaoslab.instruments.CaptureSetup;
import chaoslab.instruments.Oscilloscope;
import chaoslab.instruments.WaveformFiles;
import java.nio.file.Path;

/** Captures the clock and a board's states to capture.csv: from the scope at the given address, or from an emulated one. */
public class CaptureStates {
    public static void main(String[] arguments) {
        try (Oscilloscope scope = arguments.length > 0 ? Oscilloscope.open(arguments[0]) : Oscilloscope.emulated()) {
            Waveform waveform = scope.capture(CaptureSetup.of(12.5e6, 0.01)
                    .channel(1, "clk", -1.65, 4.95)
                    .channel(2, "x", -2.1, 2.1)
                    .channel(3, "y", -2.1, 2.1)
                    .channel(4, "z", -2.1, 2.1));
            WaveformFiles.write(waveform, Path.of("capture.csv"));
            System.out.println("capture.csv: " + waveform.segments().get(0).length() + " samples from a " + scope.model()
                    + (waveform.emulated() ? " (emulated)" : ""));
        }
    }
}
