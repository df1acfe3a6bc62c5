package chaoslab.app.reproduce;

import static chaoslab.app.report.plot.Plot.Axis.linear;

import chaoslab.app.experiments.sync.Sync;
import chaoslab.app.experiments.sync.SyncPoint;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.plot.Heatmap;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.app.samples.FileOptions;
import chaoslab.calibration.internal.boards.MismatchModel;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.sync.DeviationLaw;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Synchronisation, computed for ideal boards and then measured. */
record SyncClaims(RunContext context, ClaimLog log) {
    private static final int CLOCKS = 20_000;
    private static final double[] NOISES = {0, 2e-3, 4e-3, 6e-3, 8e-3, 10e-3};

    void write() {
        againstNoise();
        againstGamma();
        log.ifPossible("Measured synchronisation against noise", this::measured);
        log.ifPossible("Mismatch", this::mismatch);
    }

    private void againstNoise() {
        double[][] errors = IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(NOISES)
                        .map(noise -> error(axis, Parameter.A.nominal(), noise))
                        .toArray())
                .toArray(double[][]::new);
        log.show(
                "Computed synchronisation against noise",
                ClaimLog.plot(
                        "Rms error at gamma = -4/3",
                        linear("Noise \u03c3", Unit.VOLT),
                        "Rms error (V)",
                        IntStream.range(0, 3)
                                .mapToObj(axis -> List.of(new Series(
                                        "xyz".substring(axis, axis + 1),
                                        Series.Style.LINE,
                                        axis,
                                        NOISES,
                                        errors[axis])))));
        int last = NOISES.length - 1;
        double growth = errors[2][last] / errors[2][1];
        log.claim(
                ClaimLog.Basis.COMPUTED,
                "The error grows linearly with the noise",
                "linearly",
                Text.format("%.2f times for 5 times the noise", growth),
                Math.abs(growth / 5 - 1) < 0.1);
        log.claim(
                ClaimLog.Basis.COMPUTED,
                "x is the least sensitive state, and y the most",
                "x < z < y",
                ClaimLog.numbers(errors[0][last], errors[1][last], errors[2][last]) + " V in x, y, z",
                errors[0][last] < errors[2][last] && errors[2][last] < errors[1][last],
                "z is made from x + y and doubled by the fold, so its error is the largest.");
        log.claim(
                ClaimLog.Basis.COMPUTED,
                "Ideal boards keep an error with no noise",
                "small, but not zero",
                Text.significant(errors[2][0], 2) + " V",
                errors[2][0] > 1e-6,
                "The fold is continuous at beta = 0.5, so equal boards synchronise exactly. An error needs a mismatch.");
    }

    private void againstGamma() {
        double[] gammas =
                IntStream.rangeClosed(-105, -30).mapToDouble(i -> i / 50.0).toArray();
        double[][] errors = Arrays.stream(NOISES)
                .mapToObj(noise -> Arrays.stream(gammas)
                        .parallel()
                        .map(gamma -> error(0, gamma, noise))
                        .toArray())
                .toArray(double[][]::new);
        DoubleSummaryStatistics locked = IntStream.range(0, gammas.length)
                .filter(i -> errors[0][i] < 1e-4)
                .mapToDouble(i -> gammas[i])
                .summaryStatistics();
        log.show(
                "Computed synchronisation against gamma",
                new Plot(
                                "Rms error of x",
                                linear("gamma", Unit.NONE),
                                linear("Noise \u03c3", Unit.VOLT),
                                List.of(),
                                Map.of("-11/6", -11.0 / 6, "-5/6", -5.0 / 6))
                        .over(new Heatmap("Volts", gammas, NOISES, errors)));
        log.claim(
                ClaimLog.Basis.COMPUTED,
                "The range of gamma that synchronises",
                "-1.833 to -0.833",
                Text.format("%.2f to %.2f, in steps of 0.02", locked.getMin(), locked.getMax()),
                ClaimLog.near(new double[] {locked.getMin(), locked.getMax()}, 0.03, -11.0 / 6, -5.0 / 6));
    }

    private void measured() {
        TaskResult found = Sync.over(Unit.VOLT.parseList("0:10mV:50mV,75mV,100mV"), List.of(), CLOCKS, false)
                .run(context);
        log.sections().addAll(found.sections());
        Sync.Result result = (Sync.Result) found.result();
        List<SyncPoint> points = result.points();
        log.claim(
                ClaimLog.Basis.MEASURED,
                "The correlation holds up to 50 mV of noise",
                "nearly constant",
                Text.format(
                        "%.3f with none, %.3f at 40 mV",
                        points.get(0).correlation(), points.get(4).correlation()),
                points.get(4).correlation() > 0.95 * points.get(0).correlation(),
                "Sigma here is what the response samples. Much of a generator's wide-band noise never reaches it, so the paper's figure may stand for less.");
        DeviationLaw law = result.fit();
        if (law != null) {
            double worst = points.subList(0, 6).stream()
                    .mapToDouble(point -> Math.abs(law.at(point.noiseV()) / point.deviation() - 1))
                    .max()
                    .orElseThrow();
            log.claim(
                    ClaimLog.Basis.MEASURED,
                    "The deviation is sqrt(A^2 + (sigma B)^2)",
                    "it fits well",
                    Text.format("A = %.3f, B = %.1f, within %.0f %% up to 50 mV", law.a(), law.b(), 100 * worst),
                    worst < 0.2,
                    "The deviation saturates, so the law holds only roughly.");
        }
        double lock = points.get(0).lockClocks();
        if (!Double.isNaN(lock))
            log.claim(
                    ClaimLog.Basis.MEASURED,
                    "The response locks quickly",
                    "within a few clocks",
                    Text.format("%.0f clocks", lock),
                    lock < 15);
    }

    private void mismatch() {
        TaskResult found = new Sync(
                        Optional.empty(),
                        FileOptions.NONE,
                        List.of(0.0),
                        List.of(),
                        List.of(0.0, 0.01, 0.02, 0.05, 0.1),
                        Parameter.A,
                        List.of(),
                        CLOCKS / 2,
                        false,
                        Optional.empty())
                .run(context);
        found.sections().forEach(section -> log.sections().add(section.titled("Mismatch in a")));
        double correlation = ((Sync.Result) found.result()).points().get(4).correlation();
        log.claim(
                ClaimLog.Basis.MEASURED,
                "A small mismatch spoils synchronisation",
                "it does",
                Text.format("correlation %.2f with a off by 10 %%", correlation),
                correlation < 0.7);
    }

    private double error(int axis, double gamma, double noise) {
        MapParameters ideal = MapParameters.IDEAL.with(Parameter.GAMMA, gamma);
        return new MismatchModel(ideal, ideal, context.clockHz())
                .synchrony(axis, noise, CLOCKS, new SeededRandom(context.seed()))
                .rms()
                .value();
    }
}
