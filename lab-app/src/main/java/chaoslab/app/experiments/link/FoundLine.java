package chaoslab.app.experiments.link;

import chaoslab.app.job.TaskResult;
import chaoslab.core.internal.map.TransmissionLine;
import chaoslab.core.internal.masking.LineModel;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cable as a fit to the line shows it.
 *
 * @param highpassHz 0 for none
 * @param bandwidthHz NaN for none
 */
public record FoundLine(double gain, double offsetV, double highpassHz, double bandwidthHz) {
    /** Null if the model has no cable. */
    public static @Nullable FoundLine of(LineModel model, double clockHz) {
        if (!model.hasCable()) return null;
        TransmissionLine line = model.line(clockHz);
        return new FoundLine(
                line.gain(),
                line.offset(),
                line.highpassHz(),
                Double.isFinite(line.bandwidthHz()) ? line.bandwidthHz() : Double.NaN);
    }

    static Stream<TaskResult.Line> lines(@Nullable String keySource, @Nullable FoundLine line) {
        return Stream.concat(
                Stream.ofNullable(keySource).map(source -> new TaskResult.Line("Key", "from the " + source)),
                Stream.ofNullable(line).map(FoundLine::summary));
    }

    public TaskResult.Line summary() {
        String highpass = highpassHz > 0 ? "high-pass at " + Unit.HERTZ.format(highpassHz, 3) : "no high-pass";
        String bandwidth = Double.isNaN(bandwidthHz) ? "no low-pass" : "bandwidth " + Unit.HERTZ.format(bandwidthHz, 3);
        return new TaskResult.Line("Line", Text.format("gain %.3f, %s, %s", gain, highpass, bandwidth));
    }
}
