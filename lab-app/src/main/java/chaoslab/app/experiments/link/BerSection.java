package chaoslab.app.experiments.link;

import static chaoslab.app.report.plot.Plot.Axis.linear;
import static chaoslab.app.report.plot.Plot.Axis.logarithmic;

import chaoslab.app.report.Section;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.masking.ErrorStatistics;
import chaoslab.core.internal.masking.GaussianThreshold;
import chaoslab.core.internal.masking.TrainedReceiver;
import chaoslab.core.internal.noise.Modulations;
import chaoslab.core.internal.noise.NoiseShape;
import chaoslab.core.internal.stats.ErrorCount;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** A bit error measurement in words and pictures. */
final class BerSection {
    private static final int MOST_HISTOGRAMS = 8;

    /**
     * @param lineVariance with its noise
     * @param keySource null if the receiver has no copy of the drive
     */
    record Counted(
            Conditions conditions,
            TrainedReceiver detector,
            ErrorStatistics tally,
            long trainingBits,
            double lineVariance,
            @Nullable String keySource) {
        Counted(Link link, TrainedReceiver detector, ErrorStatistics tally, long trainingBits, double lineVariance) {
            this(link.conditions(), detector, tally, trainingBits, lineVariance, link.keySource(detector));
        }

        double amplitude() {
            return conditions.number(Condition.AMPLITUDE);
        }

        BerPoint point(StopRule stop) {
            ErrorCount count = detector.rate(tally);
            Optional<String> doubt = detector.doubt(tally);
            return new BerPoint(
                    amplitude(),
                    Modulations.ebn0Db(Link.clocksPerBit(conditions), lineVariance, conditions.number(Condition.NOISE)),
                    count.trials(),
                    count.errors(),
                    count.rate(),
                    stop.test().map(test -> test.low(count)).orElseGet(count::low),
                    stop.test().map(test -> test.high(count)).orElseGet(count::high),
                    detector.gaussians().predicted(detector.threshold()),
                    detector.threshold(),
                    detector.guard(),
                    trainingBits,
                    count.dispersion(),
                    stop.verdict(count).map(NameParser::label).orElse(null),
                    detector.trainingErrorRate(),
                    tally.predictions().residual(),
                    doubt.isEmpty(),
                    doubt.orElse(null),
                    detector.parameters(),
                    keySource,
                    FoundLine.of(detector.drive(), conditions.number(Condition.CLOCK)));
        }
    }

    private BerSection() {}

    static Section of(List<Counted> counted, StopRule stop) {
        List<BerPoint> points = counted.stream().map(each -> each.point(stop)).toList();
        Section.Table table = Section.Table.of(
                        points,
                        point -> List.of(
                                Unit.VOLT.format(point.amplitudeV()),
                                Double.isNaN(point.ebn0Db()) ? "" : Text.format("%.1f dB", point.ebn0Db()),
                                point.inWords(),
                                Text.format("%.1e", point.berPredicted()),
                                Unit.VOLT.format(point.thresholdV(), 3),
                                point.guardClocks() == 0 ? "" : point.guardClocks() + " clocks",
                                Double.isNaN(point.trainingBer()) ? "" : Text.format("%.1e", point.trainingBer()),
                                Double.isNaN(point.residualV()) ? "" : Unit.VOLT.format(point.residualV(), 2),
                                Objects.requireNonNullElse(point.reason(), "")),
                        "Amplitude",
                        "Eb/N0",
                        "Counted",
                        "Gaussian prediction",
                        "Threshold",
                        "Guard",
                        "In training",
                        "Residual",
                        "Not reliable")
                .withoutEmptyColumns();
        List<Plot> plots = new ArrayList<>();
        if (points.size() > 1)
            plots.add(againstAmplitude(points.stream()
                    .sorted(Comparator.comparingDouble(BerPoint::amplitudeV))
                    .toList()));
        counted.stream().limit(MOST_HISTOGRAMS).forEach(each -> plots.addAll(plots(each)));
        return new Section(
                "Bit error rate",
                List.of(
                        Text.format(
                                "The %s receiver at %s%s, trained on %,d bits that are not counted.",
                                NameParser.label(counted.get(0).detector.receiver()),
                                Unit.BIT_RATE.format(counted.get(0).conditions.number(Condition.RATE)),
                                inNoise(counted.get(0).conditions),
                                points.get(0).trainingBits()),
                        "The prediction is the paper's, from two Gaussians fitted to the training bits. The real tails are not Gaussian, because the burst of a 1 dies away into the next bit, so trust the count. Masking is not encryption."),
                List.of(table),
                plots);
    }

    private static String inNoise(Conditions conditions) {
        double rms = conditions.number(Condition.NOISE);
        return rms > 0
                ? " with " + Unit.VOLT.format(rms) + " of noise ("
                        + NoiseShape.of(conditions).inWords() + ")"
                : "";
    }

    private static Plot againstAmplitude(List<BerPoint> points) {
        Function<ToDoubleFunction<BerPoint>, double[]> column =
                figure -> points.stream().mapToDouble(figure).toArray();
        double[] volts = column.apply(BerPoint::amplitudeV);
        return new Plot(
                "Error rate against amplitude",
                Plot.Axis.of(Condition.AMPLITUDE),
                logarithmic("Bit error rate", 0.1 / StatUtils.max(column.apply(point -> (double) point.bits())))
                        .showing("ber"),
                List.of(
                        new Series(
                                "counted, with its 95 % interval",
                                Series.Style.MARKERS,
                                0,
                                volts,
                                column.apply(BerPoint::ber),
                                column.apply(BerPoint::berLow),
                                column.apply(BerPoint::berHigh)),
                        new Series(
                                "Gaussian prediction",
                                Series.Style.DASHED,
                                6,
                                volts,
                                column.apply(BerPoint::berPredicted))));
    }

    private static List<Plot> plots(Counted counted) {
        TrainedReceiver detector = counted.detector;
        ErrorStatistics tally = counted.tally;
        double bits = (double) tally.bits();
        double width = (detector.high() - detector.low()) / ErrorStatistics.BINS;
        double[] edges = IntStream.rangeClosed(0, ErrorStatistics.BINS)
                .mapToDouble(bin -> detector.low() + bin * width)
                .toArray();
        double[] errors = IntStream.rangeClosed(0, ErrorStatistics.BINS)
                .mapToDouble(bin -> (double) (Arrays.stream(tally.zeros(), bin, ErrorStatistics.BINS)
                                        .sum()
                                + Arrays.stream(tally.ones(), 0, bin).sum())
                        / bits)
                .toArray();
        BiFunction<String, DoubleUnaryOperator, Series> dashed =
                (name, curve) -> Series.curve(name, Series.Style.DASHED, 6, detector.low(), detector.high(), curve);
        GaussianThreshold model = detector.gaussians();
        Map<String, Double> threshold = Map.of("threshold", detector.threshold());
        String at = " at " + Unit.VOLT.format(counted.amplitude(), 3);
        return List.of(
                new Plot(
                        "Zeros and ones" + at,
                        linear("The receiver's figure for a bit", Unit.VOLT),
                        logarithmic("Bits", 0.5),
                        List.of(
                                steps("zeros", 0, edges, tally.zeros()),
                                steps("ones", 1, edges, tally.ones()),
                                dashed.apply(
                                        "fitted Gaussians",
                                        level -> width * bits * model.zeros().density(level)),
                                dashed.apply(
                                        "", level -> width * bits * model.ones().density(level))),
                        threshold),
                new Plot(
                        "Error rate against threshold" + at,
                        linear("Threshold", Unit.VOLT),
                        logarithmic("Bit error rate", 0.1 / bits),
                        List.of(
                                new Series("counted", Series.Style.LINE, 0, edges, errors),
                                dashed.apply("Gaussian prediction", model::predicted)),
                        threshold));
    }

    private static Series steps(String name, int colour, double[] edges, long[] counts) {
        return new Series(
                name,
                Series.Style.LINE,
                colour,
                IntStream.range(0, 2 * counts.length)
                        .mapToDouble(i -> edges[(i + 1) / 2])
                        .toArray(),
                IntStream.range(0, 2 * counts.length)
                        .mapToDouble(i -> (double) counts[i / 2])
                        .toArray());
    }
}
