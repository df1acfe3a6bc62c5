package chaoslab.core.internal.fit;

import chaoslab.core.internal.error.UnusableSignal;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.neighbours.Trajectory;
import chaoslab.core.internal.stats.Estimate;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The map that best explains a free-running board's x, y and z.
 *
 * @param settling k, the share of each step that is completed
 * @param noise the rms distance of a step from the map, in volts; for a good fit, the noise on one sample
 * @param misfit why the samples are not this map; empty if they are
 */
public record MapFit(Map<Parameter, Estimate> parameters, Estimate settling, double noise, Optional<String> misfit) {
    private static final int FEWEST_STEPS = 200;
    private static final int SEARCH_POINTS = 1200;
    private static final int MOST_POINTS = 100_000;
    /** A steeper branch than this cannot be told from a jump. */
    private static final double SHARPEST = 0.015;

    /** On clean data a wrong beta fits the wide branch exactly, and the narrow one would be cast out as strays. */
    private static final double SEARCH_BLUR = 2e-3;

    private static final int PHASES = 24;

    public static MapFit of(Trajectory states) {
        int[] steps = states.steps();
        if (states.dimension() != 3)
            throw new UnusableSignal(
                    "The model needs x, y and z, and there are " + states.dimension() + " channels.",
                    "Name them with --map x=CH1,y=CH2,z=CH3.");
        if (steps.length < FEWEST_STEPS)
            return refused(
                    Double.NaN,
                    "the record is too short: " + steps.length + " steps, where " + FEWEST_STEPS + " are needed");
        Optional<double[]> guess = states.spread() > 0 ? FirstGuess.of(states, steps) : Optional.empty();
        if (guess.isEmpty()) return refused(Double.NaN, "the model does not fit: the samples show no fold");
        StepModel blurred = new StepModel(states, SEARCH_BLUR * states.spread());
        StepModel model = new StepModel(states, 1e-9);
        int[] few = Trajectory.thinned(steps, SEARCH_POINTS);
        double[] best = DoubleStream.of(0, 0.1, 0.3, 0.5, 0.7, 0.9, 1)
                .parallel()
                .mapToObj(beta -> {
                    double[] start = guess.get().clone();
                    start[StepModel.BETA] = beta;
                    return refined(blurred, few, start);
                })
                .min(Comparator.comparingDouble(p -> cost(blurred, p, few)))
                .orElseThrow();
        int[] points = Trajectory.thinned(steps, MOST_POINTS);
        double[] p = refined(model, points, best);
        double[] errors = new Refinement(model, points, free(p)).errors(p);
        if (isSawtooth(p)) {
            // A jump fixes neither how steep it is nor, apart from the offsets, exactly where it lies.
            for (int i = 0; i < StepModel.SETTLING; i++)
                errors[i] = i >= StepModel.BETA || i % 3 == 2 ? SHARPEST / 2 : errors[i];
        }
        double noise = model.noise(p, points);
        Optional<String> misfit = misfit(model, p, points, noise);
        if (misfit.isPresent()) return refused(noise, "the model does not fit: " + misfit.get());
        Map<Parameter, Estimate> parameters = new EnumMap<>(Parameter.class);
        for (int i = 0; i < StepModel.SETTLING; i++)
            parameters.put(StepModel.PARAMETERS.get(i), new Estimate(p[i], errors[i]));
        return new MapFit(
                parameters, new Estimate(p[StepModel.SETTLING], errors[StepModel.SETTLING]), noise, Optional.empty());
    }

    /** The fitted values, and nominal ones for what three states cannot show. */
    public MapParameters values() {
        MapParameters values = MapParameters.NOMINAL;
        for (Map.Entry<Parameter, Estimate> each : parameters.entrySet())
            values = values.with(each.getKey(), each.getValue().value());
        return values;
    }

    public HyperchaoticMap map() {
        return new HyperchaoticMap(values(), Math.min(1, settling.value()));
    }

    private static double[] refined(StepModel model, int[] points, double[] start) {
        double[] p = new Refinement(model, points, free(start)).from(start);
        if (isSawtooth(p) || Math.abs(p[StepModel.BETA] - 0.5) < 0.5 - SHARPEST) return p;
        p[StepModel.BETA] = Math.rint(p[StepModel.BETA]);
        return new Refinement(model, points, free(p)).from(p);
    }

    private static boolean isSawtooth(double[] p) {
        return p[StepModel.BETA] == 0 || p[StepModel.BETA] == 1;
    }

    private static int[] free(double[] p) {
        return IntStream.range(0, StepModel.UNKNOWNS)
                .filter(i -> !isSawtooth(p) || (i != StepModel.BETA && i != 2))
                .toArray();
    }

    /** The negative log likelihood of a step, with a share of strays. A steep branch pays for the room that it gives. */
    private static double cost(StepModel model, double[] p, int[] points) {
        double noise = model.noise(p, points);
        double[] distances = model.distances(p, points);
        double stray = 0.01 / model.states.spread();
        return IntStream.range(0, distances.length)
                .mapToDouble(i -> -StrictMath.log(stray
                        + StrictMath.exp(-distances[i] * distances[i] / (2 * noise * noise))
                                / (noise * model.amplification(p, i % 3, model.branch(p, points[i / 3], i % 3)))))
                .sum();
    }

    private static Optional<String> misfit(StepModel model, double[] p, int[] points, double noise) {
        double size = model.states.spread() / Math.sqrt(3);
        String residual =
                "the residual is " + Unit.VOLT.format(noise, 2) + " on states of " + Unit.VOLT.format(size, 2) + " rms";
        if (!(noise < 0.06 * size)) return Optional.of(residual);
        double[] distances = model.distances(p, points);
        double[] sums = new double[3 * PHASES];
        int[] counts = new int[sums.length];
        int strays = 0;
        for (int i = 0; i < distances.length; i++) {
            if (Math.abs(distances[i]) > 5 * noise + 1e-3 * size) {
                strays++;
                continue;
            }
            int bin = i % 3 * PHASES
                    + Math.floorMod(
                            (int) Math.floor(model.input(p, points[i / 3], i % 3)
                                    / (2 * (p[StepModel.VP] - p[StepModel.VN]))
                                    * PHASES),
                            PHASES);
            sums[bin] += distances[i];
            counts[bin]++;
        }
        if (strays > 0.1 * distances.length)
            return Optional.of(
                    Text.format("%s, and %.0f %% of steps lie far off", residual, 100.0 * strays / distances.length));
        double pattern = Math.sqrt(IntStream.range(0, sums.length)
                        .filter(bin -> counts[bin] > 0)
                        .mapToDouble(bin -> sums[bin] * sums[bin] / counts[bin] - noise * noise)
                        .sum()
                / distances.length);
        if (pattern > Math.max(0.5 * noise, 5e-3 * size))
            return Optional.of(residual + ", and it follows a pattern, so the fold has another shape");
        return IntStream.range(0, StepModel.SETTLING)
                .filter(i -> !(p[i] >= StepModel.PARAMETERS.get(i).min()
                        && p[i] <= StepModel.PARAMETERS.get(i).max()))
                .mapToObj(i -> StepModel.PARAMETERS.get(i).key() + " would be " + Text.significant(p[i], 3) + ", and "
                        + residual)
                .findFirst()
                .or(() -> Optional.of("the states hardly change from step to step")
                        .filter(still -> !(p[StepModel.SETTLING] > 0.05 && p[StepModel.SETTLING] < 1.05)));
    }

    private static MapFit refused(double noise, String reason) {
        return new MapFit(Map.of(), new Estimate(Double.NaN, Double.NaN), noise, Optional.of(reason));
    }
}
