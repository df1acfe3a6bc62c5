package chaoslab.app.experiments.link;

import chaoslab.app.report.Section;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.core.Estimate;
import chaoslab.core.internal.masking.BlindFit;
import chaoslab.core.internal.text.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A fit of the drive to the line alone, in words and a picture. */
public final class LineFitSection {
    private static final int SHOWN_CLOCKS = 2000;
    private static final int SETTLING_CLOCKS = 60;

    private LineFitSection() {}

    public static Section of(BlindFit fit, Map<String, Estimate> parameters) {
        double[][] predictions = fit.predictions();
        int end = Math.min(SHOWN_CLOCKS, predictions[0].length);
        Plot predicted = new Plot(
                "Each sample against its prediction",
                Plot.Axis.linear("Predicted from the samples before", Unit.VOLT),
                Plot.Axis.linear("On the line, less the data", Unit.VOLT),
                List.of(new Series(
                        "",
                        Series.Style.CLOUD,
                        0,
                        Arrays.copyOfRange(predictions[0], SETTLING_CLOCKS, end),
                        Arrays.copyOfRange(predictions[1], SETTLING_CLOCKS, end))));
        return new Section(
                "The fit to the line",
                List.of(
                        "The drive was fitted to the line alone. It predicts a sample to "
                                + Unit.VOLT.format(fit.residual(), 2)
                                + " in the median. The line cannot tell its own gain from the drive's references, so these are taken to be 2 V apart."),
                parameters.isEmpty()
                        ? List.of()
                        : List.of(Section.Table.of(
                                parameters.entrySet(),
                                each -> List.of(each.getKey(), each.getValue().toString()),
                                "Parameter",
                                "Value and standard error")),
                List.of(predicted));
    }
}
