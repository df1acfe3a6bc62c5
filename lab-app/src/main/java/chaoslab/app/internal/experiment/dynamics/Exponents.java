package chaoslab.app.internal.experiment.dynamics;

import chaoslab.app.internal.experiment.states.StateRecord;
import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.plot.Series;
import chaoslab.app.internal.report.Section;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Lab;
import chaoslab.core.internal.lyapunov.ExactSpectrum;
import chaoslab.core.internal.lyapunov.LocalLinearSpectrum;
import chaoslab.core.internal.lyapunov.LyapunovSpectrum;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The Lyapunov spectrum of measured states, beside what the equations give. */
public final class Exponents {
    private static final int THEORY_STEPS = 200_000;

    private record Result(
            String method,
            double[] exponents,
            double[] errors,
            double[] exponentsPerS,
            boolean reliable,
            @Nullable String reason,
            double forecastError,
            int points,
            double clockHz) {}

    private Exponents() {}

    public static Findings of(Lab lab, StateRecord record) {
        lab.progress("Fitting the exponents", 0);
        Trajectory trajectory = record.trajectory();
        LocalLinearSpectrum.Fit fit = LocalLinearSpectrum.consensus(trajectory);
        LyapunovSpectrum spectrum = fit.spectrum();
        String doubt = fit.deterministic()
                ? null
                : Text.format(
                        "neighbours do not predict the next step (forecast error %.2f), so the samples look like noise",
                        fit.forecastError());
        Result result = new Result(
                "robust",
                spectrum.values(),
                spectrum.errors(),
                Arrays.stream(spectrum.values())
                        .map(exponent -> exponent * record.clockHz())
                        .toArray(),
                doubt == null,
                doubt,
                fit.forecastError(),
                trajectory.size(),
                record.clockHz());
        lab.run().append("lyapunov", result);
        if (doubt != null) lab.notice("The exponents are not reliable: " + doubt + ".");
        double[] theory = ExactSpectrum.of(
                        new HyperchaoticMap(record.reported(), record.reported().settling(record.clockHz())),
                        THEORY_STEPS,
                        new SeededRandom(lab.seed()))
                .values();
        String line = spectrum.exponents().stream().map(Estimate::toString).collect(Collectors.joining(", "))
                + " nats a clock" + (doubt == null ? "" : " (not reliable)");
        return new Findings(
                result,
                List.of(new Findings.Line("Lyapunov exponents", line)),
                List.of(section(result, spectrum, theory)));
    }

    private static Section section(Result result, LyapunovSpectrum spectrum, double[] theory) {
        List<Integer> ranks = IntStream.range(0, theory.length).boxed().toList();
        Section.Table table = Section.Table.of(
                ranks,
                i -> List.of(
                        Integer.toString(i + 1),
                        spectrum.exponents().get(i).toString(),
                        Text.significant(result.exponentsPerS[i], 3),
                        Text.format("%.3f", theory[i])),
                "Exponent",
                "Measured, a clock",
                "Measured, a second",
                "From the equations");
        double[] steps = spectrum.convergence().stream()
                .mapToDouble(at -> (double) at.steps())
                .toArray();
        List<Series> series = new ArrayList<>();
        for (int i : ranks) {
            series.add(new Series(
                    "exponent " + (i + 1),
                    Series.Style.LINE,
                    i,
                    steps,
                    spectrum.convergence().stream()
                            .mapToDouble(at -> at.exponents()[i])
                            .toArray()));
            series.add(Series.curve("", Series.Style.DASHED, i, 0, steps[steps.length - 1], step -> theory[i]));
        }
        return new Section(
                "Lyapunov exponents",
                List.of(
                        "The measured values come from the samples alone, by a consensus fit that assumes no model. Those from the equations take the gains that the board reports and nominal settling. Two or more positive exponents mean hyperchaos.",
                        "The paper finds two positive exponents at beta = 0.5. There are three: the fold's slopes are +-2, so they sum to ln 8 = 2.079 once the board settles. Its estimator reads low because most neighbourhoods straddle a fold."),
                List.of(table),
                List.of(new Plot(
                        "Convergence (dashed: the equations)",
                        Plot.Axis.linear("Clocks", Unit.NONE),
                        Plot.Axis.linear("Nats a clock", Unit.NONE),
                        series)));
    }
}
