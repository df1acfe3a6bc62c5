package chaoslab.app.experiments.waveforms;

import chaoslab.app.report.Section;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.core.internal.masking.ReceivedSignal;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.bench.OperatingPoint;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The report's pictures of a capture of chosen signals. */
final class SignalSection {
    private static final int CLOCKS_SHOWN = 12;
    private static final int BITS_SHOWN = 24;
    private static final int MOST_POINTS = 4000;

    private SignalSection() {}

    static Section of(SampleSet samples, OperatingPoint conditions) {
        MapSamples first = samples.stretches().get(0);
        List<Plot> plots = new ArrayList<>();
        if (!samples.waveforms().isEmpty())
            plots.add(StateSection.waveform(samples.waveforms().get(0), first.first(CLOCKS_SHOWN)));
        for (int axis = 0; axis < 3; axis++) {
            Signal drive = Role.DRIVE.states().get(axis);
            Signal response = Role.RESPONSE.states().get(axis);
            if (samples.has(drive, response)) plots.add(against(first.first(MOST_POINTS), drive, response));
        }
        for (Role board : Role.values()) {
            Signal[] states = board.states().toArray(Signal[]::new);
            if (samples.has(states))
                plots.addAll(StateSection.portraits(
                        samples.select(Stream.of(states).map(Signal::label).toArray(String[]::new))));
        }
        if (conditions.data().isPresent() && samples.has(Signal.W, Signal.WR)) {
            double clocks =
                    BITS_SHOWN * conditions.clockHz() / conditions.data().get().bitRate();
            plots.add(unmasked(
                    first.first((int) Math.max(BITS_SHOWN, Math.min(MOST_POINTS, clocks))), samples.has(Signal.DATA)));
        }
        return new Section("The signals", List.of(), List.of(), plots);
    }

    private static Plot against(MapSamples samples, Signal drive, Signal response) {
        return new Plot(
                "Drive against response",
                Plot.Axis.linear(drive.label(), Unit.VOLT),
                Plot.Axis.linear(response.label(), Unit.VOLT),
                List.of(new Series("", Series.Style.CLOUD, 0, samples.column(drive), samples.column(response))));
    }

    private static Plot unmasked(MapSamples samples, boolean probed) {
        double[] times = Arrays.stream(samples.times())
                .map(time -> time - samples.times()[0])
                .toArray();
        List<Series> series = new ArrayList<>(List.of(new Series(
                "w - wr",
                Series.Style.LINE,
                5,
                times,
                ReceivedSignal.of(samples).u())));
        if (probed) series.add(new Series("data", Series.Style.LINE, 1, times, samples.column(Signal.DATA)));
        return new Plot(
                "The first bits, unmasked",
                Plot.Axis.linear("Time", Unit.SECOND),
                Plot.Axis.linear("Voltage", Unit.VOLT),
                series);
    }
}
