package chaoslab.app.internal.experiment.calibration;

import static java.util.stream.Collectors.joining;

import chaoslab.app.internal.bench.OperatingPoint;
import chaoslab.app.internal.bench.Purpose;
import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.plot.Series;
import chaoslab.app.internal.report.Section;
import chaoslab.app.internal.run.StoredPoint;
import chaoslab.app.internal.source.FileOptions;
import chaoslab.app.internal.source.FileSource;
import chaoslab.app.internal.source.SampleSet;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.TaskResult;
import chaoslab.app.internal.task.RunContext;
import chaoslab.calibration.internal.boards.BoardFit;
import chaoslab.calibration.internal.boards.SettlingFit;
import chaoslab.core.internal.error.UnusableSignalException;
import chaoslab.core.internal.inspection.Flaw;
import chaoslab.core.internal.map.Fold;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A board's fit, and the samples that it came from.
 *
 * @param steps the board's x, y and z
 */
record BoardIdentification(BoardFit fit, Trajectory steps) {
    private static final int FOLD_POINTS = 1500;
    private static final int EDGE_CLOCKS = 3000;
    private static final double EDGE_SAMPLES_A_CLOCK = 100;

    /** The board runs alone as a drive, wherever it stands. */
    static BoardIdentification onBench(RunContext context, boolean direct, Role board, int clocks) {
        Sampling sampling = new Sampling(context, direct);
        List<Signal> states = States.signals(board);
        OperatingPoint free = conditions(context, board);
        context.progress("Identifying the " + board.label() + " board", 0);
        BoardIdentification found = ofStates(context, sampling.take(free, context.nextPoint(), clocks), board);
        if (!direct) {
            // Taking a skew out blurs an edge by a sample, so the edges get a capture with many.
            double fine = Math.max(
                    OperatingPoint.COARSE,
                    Math.min(EDGE_SAMPLES_A_CLOCK, context.bench().topSampleRate() / free.clockHz()));
            found = found.withEdges(
                    context,
                    board,
                    sampling.take(
                            OperatingPoint.of(free.clockHz(), fine, states.toArray(Signal[]::new))
                                    .runningAlone(board)
                                    .takenFor(Purpose.EDGES),
                            context.nextPoint(),
                            (int) Math.min(EDGE_CLOCKS, 20 * sampling.longest(free))));
        }
        OperatingPoint output =
                free.showing(output(board), states.get(0), states.get(2)).takenFor(Purpose.OUTPUT);
        BlockSeed seed = context.nextPoint();
        return sampling.can(output) ? found.withGamma(sampling.take(output, seed, clocks), board) : found;
    }

    /** For one board's states, its edges and its output. */
    static double seconds(RunContext context, boolean direct, int clocks) {
        Sampling sampling = new Sampling(context, direct);
        return 2 * sampling.seconds(conditions(context, Role.DRIVE), clocks)
                + sampling.seconds(conditions(context, Role.DRIVE), EDGE_CLOCKS);
    }

    static OperatingPoint conditions(RunContext context, Role board) {
        return States.conditions(context, board).runningAlone(board);
    }

    /** With the captures of the edges and of the output, where the run took them after the states. */
    static BoardIdentification ofRun(RunContext context, FileSource states, Role board) {
        StoredPoint point = states.stored().orElseThrow();
        Map<Purpose, SampleSet> later = new EnumMap<>(Purpose.class);
        for (StoredPoint other : StoredPoint.all(point.run())) {
            boolean follows = other.number() == point.number() + (other.purpose() == Purpose.EDGES ? 1 : 2);
            if (!follows || !List.of(Purpose.EDGES, Purpose.OUTPUT).contains(other.purpose())) continue;
            other.notKept().ifPresent(context::notice);
            if (!other.keptFiles().isEmpty())
                later.put(
                        other.purpose(),
                        FileSource.open(context, other, other.keptFiles(), FileOptions.NONE)
                                .samples());
        }
        SampleSet edges = later.get(Purpose.EDGES);
        if (edges == null || !point.has(States.signals(board))) return ofCapture(context, states.samples(), board);
        BoardIdentification found =
                ofStates(context, states.samples().requireReliable(), board).withEdges(context, board, edges);
        SampleSet output = later.get(Purpose.OUTPUT);
        return output == null ? found : found.withGamma(output, board);
    }

    /** With the timing and gamma too, where the capture shows them. */
    static BoardIdentification ofCapture(RunContext context, SampleSet samples, Role board) {
        BoardIdentification found = ofStates(context, samples.requireReliable(), board).withEdges(context, board, samples);
        boolean rewired = samples.flaws().stream().anyMatch(flaw -> flaw.kind() == Flaw.Kind.MISWIRED);
        if (rewired
                || !samples.has(output(board))
                || !samples.has(States.signals(board).toArray(Signal[]::new))) return found;
        try {
            return found.withGamma(samples, board);
        } catch (UnusableSignalException unusable) {
            context.notice("gamma is left out. " + unusable.problem() + " " + unusable.remedy());
            return found;
        }
    }

    private static BoardIdentification ofStates(RunContext context, SampleSet samples, Role board) {
        Trajectory steps = samples.boardStates(context, names(samples, board));
        BoardFit fit = BoardFit.of(steps);
        fit.map().residuals().causes().forEach(context::notice);
        return new BoardIdentification(fit, steps);
    }

    /** Three channels with other names are taken as x, y and z in their order. */
    private static List<String> names(SampleSet samples, Role board) {
        List<String> named = States.signals(board).stream().map(Signal::label).toList();
        return samples.names().containsAll(named) ? named : samples.names();
    }

    private BoardIdentification withEdges(RunContext context, Role board, SampleSet captured) {
        Optional<SettlingFit> edges = IntStream.range(0, captured.waveforms().size())
                .boxed()
                .max(Comparator.comparingInt(i -> captured.stretches().get(i).count()))
                .flatMap(i -> SettlingFit.of(
                        captured.waveforms().get(i), captured.stretches().get(i), names(captured, board)));
        if (edges.isEmpty() && !captured.waveforms().isEmpty())
            context.notice(
                    "tau and the dead time are left out. They need the clock's channel, and clean steps with a sample every 250 ns or sooner.");
        return new BoardIdentification(edges.map(fit::withEdges).orElse(fit), steps);
    }

    private BoardIdentification withGamma(SampleSet line, Role board) {
        List<Signal> own = States.signals(board);
        return new BoardIdentification(
                fit.withGamma(line.joined(output(board)), line.joined(own.get(0)), line.joined(own.get(2))), steps);
    }

    private static Signal output(Role board) {
        return board == Role.DRIVE ? Signal.W : Signal.WR;
    }

    String inOneLine() {
        String gains = Stream.of(Parameter.A, Parameter.B, Parameter.C, Parameter.BETA, Parameter.VP, Parameter.VN)
                .map(each -> each.key() + Text.format(" %.3f", fit.values().get(each)))
                .collect(joining(", "));
        return gains + "; " + fold();
    }

    private String fold() {
        MapParameters values = fit.values();
        return values.topology().foldName() + " fold"
                + (values.saturates() ? ", saturating at " + Unit.VOLT.format(values.get(Parameter.SWING), 3) : "");
    }

    Section.Table table() {
        return Section.Table.of(
                lines(), line -> List.of(line.label(), line.text()), "Parameter", "Value and standard error");
    }

    Section section(String title, List<Section.Table> tables) {
        MapParameters p = fit.values();
        double k = fit.map().settling().value();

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

    List<TaskResult.Line> lines() {
        List<TaskResult.Line> lines = new ArrayList<>();
        fit.parameters()
                .forEach((parameter, found) ->
                        lines.add(new TaskResult.Line(parameter.key(), inWords(found, parameter.unit()))));
        lines.add(new TaskResult.Line("settling", fit.map().settling().toString()));
        lines.add(new TaskResult.Line("Kind", fold()));
        lines.add(new TaskResult.Line(
                "Set aside",
                Text.format(
                        "%.1f %% of the steps, as too far from the map",
                        100 * fit.map().residuals().setAside())));
        return lines;
    }

    static String inWords(Estimate found, Unit unit) {
        return unit == Unit.SECOND
                ? new Estimate(1e9 * found.value(), 1e9 * found.error()) + " ns"
                : (found + " " + unit.symbol()).strip();
    }
}
