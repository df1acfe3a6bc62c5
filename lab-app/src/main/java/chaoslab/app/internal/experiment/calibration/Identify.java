package chaoslab.app.internal.experiment.calibration;

import chaoslab.app.internal.source.FileSource;
import chaoslab.app.internal.source.SampleOptions;
import chaoslab.app.internal.source.SampleSet;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Command;
import chaoslab.app.internal.task.TaskResult;
import chaoslab.app.internal.task.RunContext;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.text.Unit;
import chaoslab.protocol.internal.board.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

@Command(
        name = "identify",
        result = Identify.Result.class,
        title = "A board's parameters",
        summary = "Fit a board's gains, references, offsets and settling, from a file or the bench.",
        example = "--board response")
public record Identify(SampleOptions input) implements Task {
    /**
     * @param setAside the share of the steps that lay too far from the map to be fitted
     * @param highestClockHz at which the board stays hyperchaotic
     */
    public record Result(
            Map<String, Estimate> parameters,
            String fold,
            double setAside,
            double residualV,
            double highestClockHz,
            int points) {
        public boolean saturates() {
            return parameters.containsKey("swing_v");
        }
    }

    @Override
    public void check(RunContext context) {
        if (input.file().isEmpty())
            new Sampling(context, input.direct()).check(BoardIdentification.conditions(context, input.board()));
    }

    @Override
    public double seconds(RunContext context) {
        return input.file().isPresent() ? 2 : 2 + BoardIdentification.seconds(context, input.direct(), input.clocks());
    }

    @Override
    public TaskResult run(RunContext context) {
        if (input.file().isEmpty())
            return findings(context, BoardIdentification.onBench(context, input.direct(), input.board(), input.clocks()));
        FileSource source =
                FileSource.open(context, input.file().get(), input.reading(), States.signals(input.board()), true);
        if (source.stored().isPresent()) return findings(context, BoardIdentification.ofRun(context, source, input.board()));
        SampleSet samples = source.samples();
        return findings(context, BoardIdentification.ofCapture(context, samples, input.board()));
    }

    /** A drive's fit as one part of a longer report. */
    public static TaskResult inBrief(RunContext context, SampleSet states) {
        BoardIdentification found = BoardIdentification.ofCapture(context, states, Role.DRIVE);
        return new TaskResult(
                result(context, found),
                List.of(new TaskResult.Line("Board", found.inOneLine())),
                List.of(found.section("The board's fit", List.of(found.table()))));
    }

    private static Result result(RunContext context, BoardIdentification found) {
        Map<String, Estimate> parameters = new LinkedHashMap<>();
        found.fit()
                .parameters()
                .forEach((parameter, estimate) -> parameters.put(
                        parameter.key()
                                + (parameter.unit() == Unit.NONE
                                        ? ""
                                        : "_" + parameter.unit().symbol().toLowerCase(Locale.ROOT)),
                        estimate));
        parameters.put("settling", found.fit().map().settling());
        parameters.put("memory", found.fit().map().memory());
        parameters.forEach(
                (name, estimate) -> context.run().append("parameters", new Row(name, estimate.value(), estimate.error())));
        return new Result(
                parameters,
                found.fit().map().topology().foldName(),
                found.fit().map().residuals().setAside(),
                found.fit().map().noise(),
                found.fit().highestHyperchaoticHz(),
                found.steps().size());
    }

    private static TaskResult findings(RunContext context, BoardIdentification found) {
        Result result = result(context, found);
        List<TaskResult.Line> lines = found.lines();
        lines.add(new TaskResult.Line("Residual", Unit.VOLT.format(result.residualV, 2) + " rms"));
        if (!Double.isNaN(result.highestClockHz))
            lines.add(new TaskResult.Line(
                    "Hyperchaotic", "up to a clock of " + Unit.HERTZ.format(result.highestClockHz, 3)));
        // The summary is the table of parameters already.
        return new TaskResult(result, lines, List.of(found.section("The fit", List.of())));
    }

    private record Row(String name, double value, double error) {}
}
