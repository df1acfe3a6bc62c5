package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.piecewise.PiecewiseLinearMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The spectrum of Jacobians that were measured along a record, for a map whose outputs may remember their last value. */
final class RecordJacobians {
    /** In nats, what a step on no plane may hide, and one that may lie on either side of a fold. Set by the campaign on random boards. */
    private static final double HIDDEN_IF_STRAY = 2;

    private static final double HIDDEN_NEAR_FOLD = 0.05;

    /** A row that is shorter than so many of its standard errors is flat, as where an amplifier saturates. */
    private static final double RESOLVED = 5;

    private static final int MOST_STEPS = 200_000;

    private RecordJacobians() {}

    static LyapunovSpectrum of(PiecewiseLinearMap map) {
        int dimension = map.states().dimension();
        int[] chain = Arrays.stream(map.states().innerSteps()).limit(MOST_STEPS).toArray();
        QrAccumulator highest = new QrAccumulator(2 * dimension, dimension, chain.length);
        QrAccumulator lowest = new QrAccumulator(2 * dimension, dimension, chain.length);
        double hidden = 0;
        for (int i = 0; i < chain.length; i++) {
            if (i % 4096 == 0) Cancellation.check();
            int point = chain[i];
            List<PiecewiseLinearMap.Row> rows = IntStream.range(0, dimension)
                    .mapToObj(output -> map.row(point, output))
                    .toList();
            if (i > 0 && point != chain[i - 1] + 1) List.of(highest, lowest).forEach(QrAccumulator::interrupt);
            highest.accept(matrix(rows, false), 0);
            lowest.accept(matrix(rows, true), 0);
            for (PiecewiseLinearMap.Row row : rows)
                hidden += row.planes() == 0 ? HIDDEN_IF_STRAY : row.planes() > 1 ? HIDDEN_NEAR_FOLD : 0;
        }
        double perStep = hidden / (dimension * chain.length);
        return highest.spectrum().between(lowest.spectrum()).widenedBy(i -> perStep);
    }

    /**
     * By rows, for the present state and then the one before.
     *
     * @param least whether what is too small to measure is taken as nothing, and not as the most that it could be
     */
    private static double[] matrix(List<PiecewiseLinearMap.Row> rows, boolean least) {
        int dimension = rows.size();
        int size = 2 * dimension;
        double[] matrix = new double[size * size];
        for (int output = 0; output < dimension; output++) {
            double[] slopes = rows.get(output).slopes();
            double resolution = rows.get(output).resolution();
            double length = MathArrays.safeNorm(slopes);
            matrix[(dimension + output) * size + output] = 1;
            if (length < RESOLVED * resolution) {
                matrix[output * size + output] = least ? HyperchaoticMap.LEAST_KEPT : Math.max(resolution, length);
                continue;
            }
            System.arraycopy(slopes, 0, matrix, output * size, dimension);
            boolean remembers = !least || Math.abs(slopes[dimension]) > RESOLVED * resolution;
            if (remembers) matrix[output * size + dimension + output] = slopes[dimension];
        }
        return matrix;
    }
}
