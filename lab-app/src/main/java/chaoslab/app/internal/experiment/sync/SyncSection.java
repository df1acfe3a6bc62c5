package chaoslab.app.internal.experiment.sync;

import static chaoslab.app.internal.plot.Plot.Axis.linear;

import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.plot.Series;
import chaoslab.app.internal.report.Section;
import chaoslab.app.internal.task.Findings;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.sync.DeviationLaw;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A synchronisation sweep in words and pictures. */
final class SyncSection {
    private SyncSection() {}

    static List<Findings.Line> summary(List<SyncPoint> points) {
        return Stream.of(points.get(0), points.get(points.size() - 1))
                .distinct()
                .map(point -> new Findings.Line(
                        point.noiseV() == 0 ? "Sync, no noise" : "Sync, " + Unit.VOLT.format(point.noiseV()) + " noise",
                        "correlation " + point.correlationEstimate() + ", deviation " + point.deviationEstimate()
                                + " /V"))
                .toList();
    }

    static Section of(List<SyncPoint> points, Optional<DeviationLaw> law) {
        double[] noise = points.stream().mapToDouble(SyncPoint::noiseV).toArray();
        List<Series> deviation = new ArrayList<>(List.of(Series.measured(
                "measured",
                0,
                noise,
                points.stream().map(SyncPoint::deviationEstimate).toList())));
        law.ifPresent(fit -> deviation.add(Series.curve(
                Text.format("fit: A = %.3f, B = %.1f", fit.a(), fit.b()),
                Series.Style.DASHED,
                1,
                0,
                DeviationLaw.VALID_UP_TO,
                fit::at)));
        Section.Table table = Section.Table.of(
                points,
                point -> List.of(
                        Unit.VOLT.format(point.noiseV()),
                        Double.isNaN(point.noiseMeasuredV())
                                ? "not probed"
                                : Unit.VOLT.format(point.noiseMeasuredV(), 3),
                        point.correlationEstimate().toString(),
                        point.deviationEstimate().toString(),
                        new Estimate(point.rmsZV(), point.rmsZErrorV()).toString()),
                "Noise asked for",
                "Noise measured",
                "Correlation",
                "Deviation (1/V)",
                "Rms error (V)");
        return new Section(
                "Synchronisation against noise",
                List.of(Text.format(
                        "The drive's z against the response's, over %,d clocks a point. The deviation is the paper's: the rms error over the product of the two standard deviations. The law sqrt(A\u00b2 + (\u03c3B)\u00b2) is fitted up to 50 mV; above that the deviation saturates. A comes from the boards' mismatch.",
                        points.get(0).clocks())),
                List.of(table),
                List.of(
                        new Plot(
                                "Correlation",
                                linear("Noise \u03c3", Unit.VOLT),
                                linear("Correlation of z", Unit.NONE),
                                List.of(Series.measured(
                                        "",
                                        0,
                                        noise,
                                        points.stream()
                                                .map(SyncPoint::correlationEstimate)
                                                .toList()))),
                        new Plot(
                                "Deviation",
                                linear("Noise \u03c3", Unit.VOLT),
                                linear("Deviation (1/V)", Unit.NONE),
                                deviation)));
    }
}
