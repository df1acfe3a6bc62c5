package chaoslab.app.internal.experiment.calibration;

import chaoslab.app.internal.source.FileSource;
import chaoslab.app.internal.source.Input;
import chaoslab.app.internal.source.Samples;
import chaoslab.app.internal.source.Sampling;
import chaoslab.app.internal.source.States;
import chaoslab.app.internal.task.Described;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.text.Unit;
import chaoslab.protocol.internal.board.Role;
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
    public void check(Lab lab) {
        if (input.file().isEmpty())
            new Sampling(lab, input.direct()).check(Identification.conditions(lab, input.board()));
    }

    @Override
    public double seconds(Lab lab) {
        return input.file().isPresent() ? 2 : 2 + Identification.seconds(lab, input.direct(), input.clocks());
    }

    @Override
    public Findings run(Lab lab) {
        if (input.file().isEmpty())
            return findings(lab, Identification.onBench(lab, input.direct(), input.board(), input.clocks()));
        FileSource source =
                FileSource.open(lab, input.file().get(), input.reading(), States.signals(input.board()), true);
        if (source.stored().isPresent()) return findings(lab, Identification.ofRun(lab, source, input.board()));
        Samples samples = source.samples();
        return findings(lab, Identification.ofCapture(lab, samples, input.board()));
    }

    /** A drive's fit as one part of a longer report. */
    public static Findings inBrief(Lab lab, Samples states) {
        Identification found = Identification.ofCapture(lab, states, Role.DRIVE);
        return new Findings(
                result(lab, found),
                List.of(new Findings.Line("Board", found.inOneLine())),
                List.of(found.section("The board's fit", List.of(found.table()))));
    }

    private static Result result(Lab lab, Identification found) {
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
                (name, estimate) -> lab.run().append("parameters", new Row(name, estimate.value(), estimate.error())));
        return new Result(
                parameters,
                found.fit().map().topology().foldName(),
                found.fit().map().residuals().setAside(),
                found.fit().map().noise(),
                found.fit().highestHyperchaoticHz(),
                found.steps().size());
    }

    private static Findings findings(Lab lab, Identification found) {
        Result result = result(lab, found);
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
