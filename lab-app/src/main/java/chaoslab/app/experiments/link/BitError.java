package chaoslab.app.experiments.link;

import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.core.internal.masking.LabelledBits;
import chaoslab.core.internal.masking.ReceivedSignal;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Segment;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One wrong bit, with its neighbours at each stage from the waveform to the decision.
 *
 * @param start with {@code end}, its time in the capture
 */
public record BitError(
        String description, double start, double end, Segment waveform, MapSamples samples, List<Plot> stages) {
    private static final int NEIGHBOURS = 6;

    /** A receiver's work on one stretch of a capture. */
    record Decisions(
            String capture,
            SampleSet whole,
            MapSamples stretch,
            LabelledBits labelled,
            double threshold,
            double[] figures,
            BitSet decided) {
        BitError at(int bit) {
            int[] boundaries = labelled.timing().boundaries();
            int first = Math.max(0, bit - NEIGHBOURS);
            int last = Math.min(labelled.timing().bits(), bit + NEIGHBOURS + 1);
            MapSamples shown = stretch.slice(boundaries[first], boundaries[last]);
            double from = begins(first);
            double to = begins(last);
            Segment waveform = whole.waveforms().stream()
                    .filter(each -> each.start() <= shown.times()[0]
                            && shown.times()[0] < each.start() + (double) each.length() * each.interval())
                    .findFirst()
                    .map(each -> each.between(from, to))
                    .orElseGet(() -> SampleSet.of(shown).asSegments().get(0));
            List<Plot> stages = new ArrayList<>();
            double[] unmasked = ReceivedSignal.of(shown).u();
            if (unmasked.length > 0)
                stages.add(stage("w - wr", Unit.VOLT, new Series("", Series.Style.LINE, 0, shown.times(), unmasked)));
            stages.add(stage(
                    "Figure",
                    Unit.VOLT,
                    steps("the receiver's figure for a bit", Series.Style.LINE, 0, first, last, n -> figures[n]),
                    steps("threshold", Series.Style.DASHED, 6, first, last, n -> threshold)));
            stages.add(stage(
                    "Bit",
                    Unit.NONE,
                    steps(
                            "sent",
                            Series.Style.LINE,
                            2,
                            first,
                            last,
                            n -> labelled.sent().get(n) ? 1 : 0),
                    steps("decided", Series.Style.DASHED, 1, first, last, n -> decided.get(n) ? 1 : 0)));
            return new BitError(
                    Text.format("%s, bit %,d: a %s", capture, bit, decided.get(bit) ? "0 read as 1" : "1 read as 0"),
                    begins(bit),
                    begins(bit + 1),
                    waveform,
                    shown,
                    stages);
        }

        /** A sample is centred three quarters into its clock. */
        private double begins(int bit) {
            int clock = labelled.timing().boundaries()[bit];
            int known = Math.min(clock, stretch.count() - 1);
            return stretch.times()[known] + (clock - known - 0.75) / stretch.clockHz();
        }

        private Series steps(
                String name, Series.Style style, int colour, int first, int last, IntToDoubleFunction level) {
            return new Series(
                    name,
                    style,
                    colour,
                    IntStream.range(2 * first, 2 * last)
                            .mapToDouble(i -> begins((i + 1) / 2))
                            .toArray(),
                    IntStream.range(2 * first, 2 * last)
                            .mapToDouble(i -> level.applyAsDouble(i / 2))
                            .toArray());
        }

        private static Plot stage(String name, Unit unit, Series... series) {
            return new Plot("", Plot.Axis.linear("Time", Unit.SECOND), Plot.Axis.linear(name, unit), List.of(series));
        }
    }
}
