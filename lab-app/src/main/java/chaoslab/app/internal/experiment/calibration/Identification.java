package chaoslab.app.internal.experiment.calibration;

import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.plot.Series;
import chaoslab.app.internal.report.Section;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.calibration.internal.boards.BoardFit;
import chaoslab.calibration.internal.boards.Settling;
import chaoslab.core.internal.map.Fold;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A board's fit, and the samples that it came from.
 *
 * @param samples with the board's x, y and z as {@code states}
 */
record Identification(BoardFit fit, Samples samples, List<String> states) {
    private static final int FOLD_POINTS = 1500;
    private static final int EDGE_CLOCKS = 3000;
    private static final double EDGE_SAMPLES_A_CLOCK = 100;

    /** The board runs alone as a drive, wherever it stands. */
    static Identification onBench(Lab lab, boolean direct, Role board, int clocks) {
        Sampling sampling = new Sampling(lab, direct);
        List<Signal> states = States.signals(board);
        Conditions free = conditions(lab, board);
        lab.progress("Identifying the " + board.label() + " board", 0);
        Identification found = of(sampling.take(free, lab.nextPoint(), clocks), board);
        if (!direct) {
            // Taking a skew out blurs an edge by a sample, so the edges get a capture with many.
            double fine = Math.max(
                    Conditions.COARSE,
                    Math.min(EDGE_SAMPLES_A_CLOCK, lab.bench().topSampleRate() / free.clockHz()));
            found = found.withEdges(sampling.take(
                    Conditions.of(free.clockHz(), fine, states.toArray(Signal[]::new))
                            .runningAlone(board),
                    lab.nextPoint(),
                    (int) Math.min(EDGE_CLOCKS, 20 * sampling.longest(free))));
        }
        Conditions output = free.showing(output(board), states.get(0), states.get(2));
        BlockSeed seed = lab.nextPoint();
        return sampling.can(output) ? found.withGamma(sampling.take(output, seed, clocks), board) : found;
    }

    static Conditions conditions(Lab lab, Role board) {
        return States.conditions(lab, board).runningAlone(board);
    }

    /** Three channels with other names are taken as x, y and z in their order. */
    static Identification of(Samples samples, Role board) {
        List<String> named = States.signals(board).stream().map(Signal::label).toList();
        List<String> states = samples.names().containsAll(named) ? named : samples.names();
        Identification found = new Identification(BoardFit.of(new Trajectory(samples.axes(states), 1)), samples, states)
                .withEdges(samples);
        return states.equals(named) && samples.has(output(board)) ? found.withGamma(samples, board) : found;
    }

    private Identification withEdges(Samples captured) {
        return new Identification(
                captured.waveforms().stream()
                        .findFirst()
                        .flatMap(waveform ->
                                Settling.of(waveform, captured.stretches().get(0), states))
                        .map(fit::withEdges)
                        .orElse(fit),
                samples,
                states);
    }

    private Identification withGamma(Samples line, Role board) {
        List<Signal> own = States.signals(board);
        return new Identification(
                fit.withGamma(line.joined(output(board)), line.joined(own.get(0)), line.joined(own.get(2))),
                samples,
                states);
    }

    private static Signal output(Role board) {
        return board == Role.DRIVE ? Signal.W : Signal.WR;
    }

    Section.Table table() {
        return Section.Table.of(
                lines(), line -> List.of(line.label(), line.text()), "Parameter", "Value and standard error");
    }

    Section section(String title, List<Section.Table> tables) {
        MapParameters p = fit.values();
        double k = fit.map().settling().value();
        Trajectory steps = new Trajectory(samples.axes(states), 1);
        int[] shown = Trajectory.thinned(steps.steps(), FOLD_POINTS);
        double[] inputs = Arrays.stream(shown)
                .mapToDouble(n -> p.get(Parameter.GAIN_XZ) * steps.at(n, 0) + p.get(Parameter.GAIN_YZ) * steps.at(n, 1))
                .toArray();
        double[] outputs = Arrays.stream(shown)
                .mapToDouble(n -> steps.at(n, 2) + (steps.next(n, 2) - steps.at(n, 2)) / k - p.get(Parameter.OFFSET_Z))
                .toArray();
        Fold fold = p.fold();
        Plot.Axis input = Plot.Axis.linear("Into z's fold", Unit.VOLT);
        return new Section(
                title,
                List.of(
                        "Fitted at right angles to the map, so that noise on its inputs does not bias it. The residual is "
                                + Unit.VOLT.format(fit.map().noise(), 2) + " rms. Each +- is one standard error."),
                tables,
                List.of(
                        new Plot(
                                "The measured fold over the fitted one",
                                input,
                                Plot.Axis.linear("Out of it", Unit.VOLT),
                                List.of(
                                        Series.curve(
                                                "fitted",
                                                Series.Style.LINE,
                                                1,
                                                StatUtils.min(inputs),
                                                StatUtils.max(inputs),
                                                fold::at),
                                        new Series("measured", Series.Style.CLOUD, 0, inputs, outputs))),
                        new Plot(
                                "What the fit leaves",
                                input,
                                Plot.Axis.linear("Measured less fitted", Unit.VOLT),
                                List.of(new Series(
                                        "",
                                        Series.Style.CLOUD,
                                        0,
                                        inputs,
                                        IntStream.range(0, inputs.length)
                                                .mapToDouble(i -> outputs[i] - fold.at(inputs[i]))
                                                .toArray())))));
    }

    List<Findings.Line> lines() {
        List<Findings.Line> lines = new ArrayList<>();
        fit.parameters()
                .forEach((parameter, found) ->
                        lines.add(new Findings.Line(parameter.key(), inWords(found, parameter.unit()))));
        lines.add(new Findings.Line("settling", fit.map().settling().toString()));
        return lines;
    }

    static String inWords(Estimate found, Unit unit) {
        return unit == Unit.SECOND
                ? new Estimate(1e9 * found.value(), 1e9 * found.error()) + " ns"
                : (found + " " + unit.symbol()).strip();
    }
}
