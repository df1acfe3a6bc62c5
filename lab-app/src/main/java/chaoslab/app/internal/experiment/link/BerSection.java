package chaoslab.app.internal.experiment.link;

import static chaoslab.app.internal.plot.Plot.Axis.linear;
import static chaoslab.app.internal.plot.Plot.Axis.logarithmic;

import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.plot.Series;
import chaoslab.app.internal.report.Section;
import chaoslab.core.internal.masking.BitErrorTest;
import chaoslab.core.internal.stats.Histogram;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A bit error measurement in words and pictures. */
final class BerSection {
    private BerSection() {}

    static Section of(List<BerPoint> points, double rate, List<Plot> plots) {
        Section.Table table = Section.Table.of(
                points,
                point -> List.of(
                        Unit.VOLT.format(point.amplitudeV()),
                        point.inWords(),
                        Text.format("%.1e", point.berPredicted()),
                        Unit.VOLT.format(point.thresholdV(), 3)),
                "Amplitude",
                "Counted",
                "Gaussian prediction",
                "Threshold");
        return new Section(
                "Bit error rate",
                List.of(
                        Text.format(
                                "PRBS data at %s. The receiver takes the rms of u = w - wr over each bit, and cuts where two Gaussians, fitted to %,d training bits, err least. Training bits are not counted.",
                                Unit.BIT_RATE.format(rate), points.get(0).trainingBits()),
                        "The paper predicts 1e-4 at 200 mV and 10 kbps from such Gaussians. The real tails are heavier, because the burst of a 1 dies away into the next bit, so trust the count. Masking is not encryption."),
                List.of(table),
                plots);
    }

    static List<Plot> plots(BerPoint point, BitErrorTest.Decisions rule) {
        Histogram zeros = rule.zeros();
        Histogram ones = rule.ones();
        double[] edges =
                IntStream.range(0, zeros.bins()).mapToDouble(zeros::lowerEdge).toArray();
        double top = zeros.lowerEdge(zeros.bins());
        double perBin = (edges[1] - edges[0]) * (double) point.bits();
        long allZeros = zeros.below(zeros.bins());
        Map<String, Double> threshold = Map.of("threshold", rule.threshold());
        String at = " at " + Unit.VOLT.format(point.amplitudeV());
        return List.of(
                new Plot(
                        "Zeros and ones" + at,
                        linear("Rms of u over a bit", Unit.VOLT),
                        logarithmic("Bits", 0.5),
                        List.of(
                                steps("zeros", 0, zeros),
                                steps("ones", 1, ones),
                                Series.curve(
                                        "fitted Gaussians",
                                        Series.Style.DASHED,
                                        6,
                                        edges[0],
                                        top,
                                        level -> perBin * rule.model().zeros().density(level)),
                                Series.curve(
                                        "",
                                        Series.Style.DASHED,
                                        6,
                                        edges[0],
                                        top,
                                        level -> perBin * rule.model().ones().density(level))),
                        threshold),
                new Plot(
                        "Error rate against threshold" + at,
                        linear("Threshold", Unit.VOLT),
                        logarithmic("Bit error rate", 0.1 / (double) point.bits()),
                        List.of(
                                new Series(
                                        "counted",
                                        Series.Style.LINE,
                                        0,
                                        edges,
                                        IntStream.range(0, edges.length)
                                                .mapToDouble(
                                                        bin -> (double) (allZeros - zeros.below(bin) + ones.below(bin))
                                                                / (double) point.bits())
                                                .toArray()),
                                Series.curve(
                                        "Gaussian prediction",
                                        Series.Style.DASHED,
                                        6,
                                        edges[0],
                                        top,
                                        rule.model()::predicted)),
                        threshold));
    }

    private static Series steps(String name, int colour, Histogram counts) {
        return new Series(
                name,
                Series.Style.LINE,
                colour,
                IntStream.range(0, 2 * counts.bins())
                        .mapToDouble(i -> counts.lowerEdge((i + 1) / 2))
                        .toArray(),
                IntStream.range(0, 2 * counts.bins())
                        .mapToDouble(i -> (double) counts.count(i / 2))
                        .toArray());
    }
}
