package chaoslab.app.reproduce;

import static chaoslab.app.report.plot.Plot.Axis.linear;
import static chaoslab.app.reproduce.ClaimLog.curves;
import static chaoslab.app.reproduce.ClaimLog.near;
import static chaoslab.app.reproduce.ClaimLog.numbers;

import chaoslab.app.experiments.dynamics.Spectrum;
import chaoslab.app.experiments.waveforms.StateSection;
import chaoslab.app.job.RunContext;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.core.internal.dimension.CorrelationSum;
import chaoslab.core.internal.dimension.ScalingRegion;
import chaoslab.core.internal.fit.MapFit;
import chaoslab.core.internal.lyapunov.ExactSpectrum;
import chaoslab.core.internal.lyapunov.LeastSquaresSpectrum;
import chaoslab.core.internal.lyapunov.ModelSpectrum;
import chaoslab.core.internal.lyapunov.RobustSpectrum;
import chaoslab.core.internal.lyapunov.WolfExponent;
import chaoslab.core.internal.map.Fold;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.spectrum.PowerSpectrum;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;

/** What the paper computes of the map by itself. */
record MapClaims(RunContext context, ClaimLog log, Effort effort) {

    /** The bias of least squares depends on the count, so a quick run needs as many to meet the paper's figures. */
    private static final int PAPERS_POINTS = 100_000;

    private static final int WOLF_POINTS = 20_000;
    /** Enough for a curve on which no claim rests. */
    private static final int FEW_POINTS = 2000;

    private static final String BIAS =
            "Least squares among neighbours is biased where a neighbourhood straddles a fold.";

    void write() {
        fold();
        exponents();
        dimension();
        settling();
    }

    private void fold() {
        log.show(
                PaperFigure.FOLD,
                ClaimLog.plot(
                        "The fold for several beta",
                        linear("Input", Unit.VOLT),
                        "Output (V)",
                        IntStream.range(0, 5)
                                .mapToObj(i -> List.of(Series.curve(
                                        "beta " + i / 4.0,
                                        Series.Style.LINE,
                                        i,
                                        -2.99,
                                        2.99,
                                        Fold.periodic(0, 2, i / 4.0)::at)))));
        double[][] orbit = orbit(0.5, effort.count(50_000, 20_000));
        double beyond = IntStream.range(0, orbit[0].length)
                        .filter(n -> Math.max(
                                        Math.abs(orbit[0][n] + orbit[1][n]),
                                        Math.abs(Parameter.A.nominal() * orbit[0][n] + orbit[2][n]))
                                > 3)
                        .count()
                / (double) orbit[0].length;
        log.claim(
                PaperFigure.FOLD,
                ClaimLog.Basis.COMPUTED,
                "The states stay within +-2 V",
                "+-2 V",
                Text.format("%.3f to %.3f V", StatUtils.min(orbit[0]), StatUtils.max(orbit[0])),
                Stream.of(orbit).flatMapToDouble(Arrays::stream).allMatch(volts -> Math.abs(volts) <= 2));
        log.claim(
                PaperFigure.FOLD_CIRCUIT,
                ClaimLog.Basis.COMPUTED,
                "A fold that covers +-3 V is enough",
                "its circuit folds from -3 to 3 V",
                Text.format("%.0f %% of steps go beyond 3 V", 100 * beyond),
                beyond == 0,
                "Sums of states reach 4.67 V. With one turn a side, the board latches up unless its op-amps saturate at 3.2 V or less.");
        SampleSet samples = SampleSet.of(MapSamples.even(
                0, context.clockHz(), new TreeMap<>(Map.of("x", orbit[0], "y", orbit[1], "z", orbit[2]))));
        double flatness = Stream.of(orbit)
                .mapToDouble(axis -> PowerSpectrum.welch(List.of(axis), 1, 128).flatness())
                .min()
                .orElseThrow();
        log.claim(
                PaperFigure.PHASE_SPACE,
                ClaimLog.Basis.COMPUTED,
                "The states' spectra are white",
                "nearly white",
                Text.format("flatness %.3f", flatness),
                flatness > 0.95);
        log.show(PaperFigure.PHASE_SPACE, StateSection.portraits(samples).get(0), Spectrum.welch(samples, 128));
        log.show(
                PaperFigure.FOLD_CIRCUIT,
                new Plot(
                        "The periodic fold over all the inputs that reach it",
                        linear("Input", Unit.VOLT),
                        linear("Output", Unit.VOLT),
                        List.of(Series.curve(
                                "", Series.Style.LINE, 0, -14.0 / 3, 14.0 / 3, Fold.periodic(0, 2, 0.5)::at)),
                        Map.of("circuit from -3 V", -3.0, "to 3 V", 3.0)));
    }

    private void exponents() {
        List<double[]> exact = overBeta(beta -> exact(beta, 1));
        List<double[]> eckmann =
                overBeta(beta -> LeastSquaresSpectrum.eckmannRuelle(states(beta, PAPERS_POINTS, FEW_POINTS))
                        .values());
        List<double[]> sano = overBeta(beta -> LeastSquaresSpectrum.sanoSawada(states(beta, PAPERS_POINTS, FEW_POINTS))
                .values());
        List<double[]> wolf = overBeta(
                beta -> WolfExponent.of(states(beta, WOLF_POINTS, FEW_POINTS)).values());
        List<double[]> robust =
                overBeta(beta -> RobustSpectrum.of(Trajectory.of(orbit(beta, effort.count(10_000, 1000))))
                        .values());
        // No claim rests on the fitted model, and fitting is slow however few the points.
        List<Series> model = effort == Effort.FULL
                ? curves("model", Series.Style.DASHED, 1, betas(), overBeta(this::fromModel))
                : List.of();
        Plot.Axis axis = linear("beta", Unit.NONE);
        List<Series> truth = curves("exact", Series.Style.LINE, 6, betas(), exact);
        log.show(
                PaperFigure.EXPONENTS,
                ClaimLog.plot(
                        "Exponents by the published methods",
                        axis,
                        "Nats a clock",
                        Stream.of(
                                truth,
                                curves("Eckmann-Ruelle", Series.Style.MARKERS, 0, betas(), eckmann),
                                curves("Sano-Sawada", Series.Style.DASHED, 1, betas(), sano),
                                curves("Wolf", Series.Style.MARKERS, 2, betas(), wolf))),
                ClaimLog.plot(
                        "Exponents by chaoslab's methods",
                        axis,
                        "Nats a clock",
                        Stream.of(truth, curves("robust", Series.Style.MARKERS, 0, betas(), robust), model)));

        double[] middle = exact.get(exact.size() / 2);
        double[] paper = {0.683, 0.302, -0.985};
        log.claim(
                PaperFigure.EXPONENTS,
                ClaimLog.Basis.COMPUTED,
                "Exact exponents at beta = 0",
                numbers(paper),
                numbers(exact.get(0)),
                near(exact.get(0), 0.005, paper));
        double[] singular = Arrays.stream(new SingularValueDecomposition(MatrixUtils.createRealMatrix(new double[][] {
                            {Parameter.A.nominal(), 0, 1}, {0, Parameter.C.nominal(), 1}, {1, 1, 0}
                        }))
                        .getSingularValues())
                .map(StrictMath::log)
                .toArray();
        log.claim(
                PaperFigure.EXPONENTS,
                ClaimLog.Basis.COMPUTED,
                "The exponents at beta = 0 follow from the eigenvalues of A times its transpose",
                numbers(paper),
                numbers(singular),
                near(singular, 0.005, paper),
                "That holds only while A is symmetric, as it is for b = 1.");
        log.claim(
                PaperFigure.EXPONENTS,
                ClaimLog.Basis.COMPUTED,
                "Exponents by Eckmann-Ruelle at beta = 0",
                "0.925, 0.478, -0.879",
                numbers(eckmann.get(0)),
                near(eckmann.get(0), 0.04, 0.925, 0.478, -0.879),
                BIAS);
        log.claim(
                PaperFigure.EXPONENTS,
                ClaimLog.Basis.COMPUTED,
                "Sano-Sawada gives the same exponents as Eckmann-Ruelle at beta = 0",
                "the two methods are in good agreement",
                numbers(sano.get(0)),
                near(sano.get(0), 0.04, eckmann.get(0)),
                BIAS);
        log.claim(
                PaperFigure.EXPONENTS,
                ClaimLog.Basis.COMPUTED,
                "The largest exponent by Wolf's method at beta = 0",
                "0.655",
                numbers(wolf.get(0)),
                near(wolf.get(0), 0.04, 0.655),
                "The result depends on when a neighbour is replaced, which the paper does not state.");
        log.claim(
                PaperFigure.EXPONENTS,
                ClaimLog.Basis.COMPUTED,
                "The map expands volume at beta = 0",
                "the exponents sum to 0.52",
                Text.format("the exact exponents sum to %.3f", Math.abs(StatUtils.sum(exact.get(0)))),
                StatUtils.sum(exact.get(0)) > 0.05,
                BIAS + " The determinant of A is 1.");
        log.claim(
                PaperFigure.EXPONENTS,
                ClaimLog.Basis.COMPUTED,
                "Two exponents are positive at beta = 0.5",
                "two of the three are positive",
                numbers(middle),
                middle[2] <= 0,
                "The equations' slopes are +-2, so the three sum to ln 8, and the paper's estimator reads them low. A circuit that saturates does have only two; see both kinds of board.");
        double weakest = exact.stream().mapToDouble(values -> values[1]).min().orElseThrow();
        log.claim(
                PaperFigure.EXPONENTS,
                ClaimLog.Basis.COMPUTED,
                "The map is hyperchaotic at every beta",
                "two exponents are positive from beta = 0 to 1",
                Text.format("the second exponent is %.3f or more", weakest),
                weakest > 0);
    }

    private void dimension() {
        // Fewer points scatter the dimension more than the paper's error, so a quick run takes fewer betas.
        double[] betas = effort == Effort.FULL ? betas() : new double[] {0, 0.5, 1};
        List<double[]> found = over(betas, beta -> new double[] {
            ScalingRegion.of(CorrelationSum.of(states(beta, PAPERS_POINTS, PAPERS_POINTS)), 0)
                    .map(region -> region.dimension().value())
                    .orElse(Double.NaN)
        });
        WeightedObservedPoints points = new WeightedObservedPoints();
        for (int i = 0; i < betas.length; i++) points.add(betas[i], found.get(i)[0]);
        PolynomialFunction fit =
                new PolynomialFunction(PolynomialCurveFitter.create(2).fit(points.toList()));
        log.show(
                PaperFigure.PHASE_SPACE,
                ClaimLog.plot(
                        "Dimension against beta",
                        linear("beta", Unit.NONE),
                        "Dimension",
                        Stream.of(
                                curves("computed", Series.Style.MARKERS, 0, betas, found),
                                List.of(Series.curve("quadratic fit", Series.Style.DASHED, 1, 0, 1, fit::value)))));
        String edge =
                "The slope falls as the radius nears the attractor's edge. Radii from 0.2 to 0.8 V read low, and smaller ones are used here; the curve is then flatter than a parabola.";
        log.claim(
                PaperFigure.PHASE_SPACE,
                ClaimLog.Basis.COMPUTED,
                "Correlation dimension at beta = 0, from the quadratic fit",
                "2.72 +- 0.037",
                Text.format("%.2f", fit.value(0)),
                Math.abs(fit.value(0) - 2.72) < 2 * 0.037,
                edge);
        log.claim(
                PaperFigure.PHASE_SPACE,
                ClaimLog.Basis.COMPUTED,
                "Correlation dimension at beta = 0.5, from the quadratic fit",
                "2.85 +- 0.037",
                Text.format("%.2f", fit.value(0.5)),
                Math.abs(fit.value(0.5) - 2.85) < 2 * 0.037,
                edge);
    }

    private void settling() {
        double tau = 560 * 220e-12;
        double dead = 1e3 * 100e-12 * StrictMath.log(1 / 0.4);
        double ratio = (1e-6 - dead) / tau;
        log.claim(
                PaperFigure.SAMPLE_AND_HOLD,
                ClaimLog.Basis.COMPUTED,
                "Dead time, tau and T/tau at 500 kHz, from the parts",
                "92 ns, 123.2 ns, 7.37",
                Text.format("%.1f ns, %.1f ns, %.2f", 1e9 * dead, 1e9 * tau, ratio),
                near(new double[] {1e7 * dead, 1e7 * tau, ratio}, 0.01, 0.92, 1.232, 7.37));
        double[] ratios = {0.4, 0.6, 0.8, 0.9, 1, 1.1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8};
        List<double[]> exponents = Arrays.stream(ratios)
                .mapToObj(each -> exact(0.5, MapParameters.settlingAt(each)))
                .toList();
        log.show(
                PaperFigure.SETTLING,
                ClaimLog.plot(
                        "Exponents against T/tau",
                        linear("T / tau", Unit.NONE),
                        "Nats a clock",
                        Stream.of(curves("", Series.Style.LINE, 0, ratios, exponents))));
        double regular = IntStream.range(0, ratios.length)
                .filter(i -> exponents.get(i)[0] < 0)
                .mapToDouble(i -> ratios[i])
                .max()
                .orElse(0);
        log.claim(
                PaperFigure.SETTLING,
                ClaimLog.Basis.COMPUTED,
                "All exponents turn negative with poor settling",
                "below T/tau = 1",
                "at T/tau = " + Text.significant(regular, 3) + " and below",
                Math.abs(regular - 1) <= 0.21,
                "The paper reads it off estimated exponents.");
    }

    private double[] fromModel(double beta) {
        try {
            return ModelSpectrum.of(
                            MapFit.of(Trajectory.of(orbit(beta, 3000))), 100_000, new SeededRandom(context.seed()))
                    .values();
        } catch (MapFit.MisfitException misfit) {
            throw new IllegalStateException("The map's own orbit must fit it", misfit);
        }
    }

    /** From 0 to 1, with 0.5 in the middle. */
    private double[] betas() {
        int steps = effort.count(10, 4);
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> (double) i / steps)
                .toArray();
    }

    private List<double[]> overBeta(DoubleFunction<double[]> figure) {
        return over(betas(), figure);
    }

    private List<double[]> over(double[] betas, DoubleFunction<double[]> figure) {
        return Arrays.stream(betas)
                .mapToObj(beta -> {
                    context.progress("Working through the map", beta);
                    return figure.apply(beta);
                })
                .toList();
    }

    /**
     * As many points as the paper has where it quotes a figure.
     *
     * @param quickAtZero the points of a quick run at beta = 0, where the claims lie
     */
    private Trajectory states(double beta, int quickAtZero, int quickElsewhere) {
        return Trajectory.of(orbit(
                beta,
                effort.count(beta % 0.5 == 0 ? PAPERS_POINTS : 40_000, beta == 0 ? quickAtZero : quickElsewhere)));
    }

    private double[] exact(double beta, double settling) {
        return ExactSpectrum.of(
                        new HyperchaoticMap(MapParameters.IDEAL.with(Parameter.BETA, beta), settling),
                        effort.count(200_000, 20_000),
                        new SeededRandom(context.seed()))
                .values();
    }

    private double[][] orbit(double beta, int steps) {
        return new HyperchaoticMap(MapParameters.IDEAL.with(Parameter.BETA, beta), 1)
                .orbit(steps, new SeededRandom(context.seed()));
    }
}
