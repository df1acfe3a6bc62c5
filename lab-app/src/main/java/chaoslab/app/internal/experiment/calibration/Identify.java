package chaoslab.app.internal.experiment.calibration;

import chaoslab.app.internal.source.FileSource;
import chaoslab.app.internal.source.Input;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.text.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

@Described(
        name = "identify",
        result = Identify.Result.class,
        title = "A board's parameters",
        summary = "Fit a board's gains, references, offsets and settling, from a file or the bench.",
        example = "--board response")
public record Identify(Input input) implements Task {
    /** @param highestClockHz at which the board stays hyperchaotic */
    record Result(Map<String, Estimate> parameters, double residualV, double highestClockHz, int points) {}

    @Override
    public void check(Lab lab) {
        if (input.file().isEmpty())
            new Sampling(lab, input.direct()).check(Identification.conditions(lab, input.board()));
    }

    @Override
    public Findings run(Lab lab) {
        Identification found = input.file()
                .map(file -> Identification.of(
                        FileSource.open(lab, file, input.reading(), States.signals(input.board()), true)
                                .samples(),
                        input.board()))
                .orElseGet(() -> Identification.onBench(lab, input.direct(), input.board(), input.clocks()));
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
        parameters.forEach(
                (name, estimate) -> lab.run().append("parameters", new Row(name, estimate.value(), estimate.error())));
        Result result = new Result(
                parameters,
                found.fit().map().noise(),
                found.fit().highestHyperchaoticHz(),
                found.samples().count());
        List<Findings.Line> lines = found.lines();
        lines.add(new Findings.Line("Residual", Unit.VOLT.format(result.residualV, 2) + " rms"));
        if (!Double.isNaN(result.highestClockHz))
            lines.add(new Findings.Line(
                    "Hyperchaotic", "up to a clock of " + Unit.HERTZ.format(result.highestClockHz, 3)));
        // The summary is the table of parameters already.
        return new Findings(result, lines, List.of(found.section("The fit", List.of())));
    }

    private record Row(String name, double value, double error) {}
}
