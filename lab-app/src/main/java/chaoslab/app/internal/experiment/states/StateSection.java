package chaoslab.app.internal.experiment.states;

import static chaoslab.app.internal.plot.Plot.Axis.linear;

import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.plot.Series;
import chaoslab.app.internal.report.Section;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.spectrum.PowerSpectrum;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The report's pictures of a board's states. */
public final class StateSection {
    private static final int CLOCKS_SHOWN = 12;
    private static final int CLOUD_POINTS = 4000;

    private StateSection() {}

    public static Section of(StateRecord record) {
        Segment waveform = record.first().waveform();
        String text = Text.format(
                "%,d clocks at a measured %s, with %.1f scope samples a clock. A map sample is the mean over the settled half of a period. Chaos fills the phase portrait and makes the spectra flat; the fold shows the rule behind it.",
                record.stretches().stream().mapToInt(MapSamples::count).sum(),
                Unit.HERTZ.format(record.clockHz(), 5),
                1 / (record.clockHz() * waveform.interval()));
        List<Plot> plots = new ArrayList<>(List.of(waveform(record)));
        plots.addAll(portraits(record));
        plots.add(spectra(record));
        return new Section("Waveforms and map samples", List.of(text), List.of(), plots);
    }

    private static Plot waveform(StateRecord record) {
        Segment waveform = record.first().waveform();
        MapSamples samples = record.first().samples().first(CLOCKS_SHOWN);
        double[] centres = Arrays.stream(samples.times())
                .map(time -> time - waveform.start())
                .toArray();
        int count = (int) Math.min(
                (double) waveform.length(),
                (centres[centres.length - 1] + 0.25 / samples.clockHz()) / waveform.interval());
        double[] times = IntStream.range(0, count)
                .mapToDouble(i -> i * waveform.interval())
                .toArray();
        List<Series> series = new ArrayList<>();
        for (Signal signal : record.signals()) {
            int colour = record.signals().indexOf(signal);
            series.add(new Series(
                    signal.label(),
                    Series.Style.LINE,
                    colour,
                    times,
                    waveform.channel(signal.label()).read(0, count)));
            series.add(new Series("", Series.Style.MARKERS, colour, centres, samples.column(signal)));
        }
        return new Plot(
                "Waveforms, with map samples as dots",
                linear("Time", Unit.SECOND),
                linear("Voltage", Unit.VOLT),
                series);
    }

    private static List<Plot> portraits(StateRecord record) {
        Trajectory states = record.trajectory();
        int[] steps = Arrays.stream(states.steps()).limit(CLOUD_POINTS).toArray();
        Function<IntToDoubleFunction, double[]> column =
                value -> Arrays.stream(steps).mapToDouble(value).toArray();
        List<String> names = record.signals().stream().map(Signal::label).toList();
        return List.of(
                new Plot(
                        "Phase portrait",
                        linear(names.get(0), Unit.VOLT),
                        linear(names.get(2), Unit.VOLT),
                        List.of(new Series(
                                "",
                                Series.Style.CLOUD,
                                0,
                                column.apply(n -> states.at(n, 0)),
                                column.apply(n -> states.at(n, 2))))),
                new Plot(
                        "The fold",
                        linear(names.get(0) + " + " + names.get(1), Unit.VOLT),
                        linear(names.get(2) + " one clock later", Unit.VOLT),
                        List.of(new Series(
                                "",
                                Series.Style.CLOUD,
                                0,
                                column.apply(n -> states.at(n, 0) + states.at(n, 1)),
                                column.apply(n -> states.at(n + 1, 2))))));
    }

    private static Plot spectra(StateRecord record) {
        int window = PowerSpectrum.windowFor(record.stretches().get(0).count(), 128);
        List<Series> series = new ArrayList<>();
        for (Signal signal : record.signals()) {
            PowerSpectrum spectrum = PowerSpectrum.welch(
                    record.stretches().stream()
                            .map(stretch -> stretch.column(signal))
                            .toList(),
                    record.clockHz(),
                    window);
            // The first two bins lose power with the mean, and the last is half as wide.
            int[] bins = IntStream.range(2, spectrum.density().length - 1).toArray();
            series.add(new Series(
                    Text.format("%s (flatness %.3f)", signal.label(), spectrum.flatness()),
                    Series.Style.LINE,
                    series.size(),
                    Arrays.stream(bins)
                            .mapToDouble(bin -> bin * spectrum.resolutionHz())
                            .toArray(),
                    Arrays.stream(bins)
                            .mapToDouble(bin -> spectrum.density()[bin])
                            .toArray()));
        }
        return new Plot(
                "Spectra of the map samples",
                linear("Frequency", Unit.HERTZ),
                Plot.Axis.logarithmic("Power density (V\u00b2/Hz)", 0),
                series);
    }
}
