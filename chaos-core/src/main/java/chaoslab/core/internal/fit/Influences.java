package chaoslab.core.internal.fit;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.random.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/**
 * What noise has done to a fit.
 *
 * @param shifts by block of steps, and then by unknown
 */
record Influences(double[][] shifts) {
    /** In standard errors: a fraction that a hold keeps is known to be more than nothing beyond this. */
    private static final double RESOLVED = 6;

    /** Sandwich errors. */
    double[] errors() {
        double[] errors = new double[StepModel.UNKNOWNS];
        Arrays.setAll(
                errors,
                i -> Math.sqrt(Stream.of(shifts)
                        .mapToDouble(block -> block[i] * block[i])
                        .sum()));
        return errors;
    }

    /** Unknowns that other noise might have given: a wild bootstrap, in pairs of opposite sign. */
    List<double[]> draws(double[] p, int pairs) {
        SeededRandom random = new SeededRandom(1);
        double[] errors = errors();
        List<double[]> draws = new ArrayList<>();
        for (int pair = 0; pair < pairs; pair++) {
            double[] shift = new double[p.length];
            for (double[] block : shifts)
                shift = random.below(2) == 0 ? MathArrays.ebeAdd(shift, block) : MathArrays.ebeSubtract(shift, block);
            draws.add(MathArrays.ebeAdd(p, shift));
            draws.add(MathArrays.ebeSubtract(p, shift));
        }
        for (int i = 0; i < draws.size(); i++) spreadUnresolved(p, errors, draws.get(i), (i + 0.5) / draws.size());
        return draws;
    }

    /** A saturated fold passes on only what its hold keeps. Where that is too little to measure, any order of magnitude below is as likely. */
    private static void spreadUnresolved(double[] p, double[] errors, double[] draw, double quantile) {
        if (p[StepModel.MEMORY] < RESOLVED * errors[StepModel.MEMORY]) draw[StepModel.MEMORY] = 0;
        for (int i = StepModel.SETTLING; i < StepModel.MEMORY; i++) {
            if (1 - p[i] > RESOLVED * errors[i]) continue;
            double most = Math.max(HyperchaoticMap.LEAST_KEPT, Math.max(errors[i], 1 - p[i]));
            draw[i] = 1 - most * FastMath.pow(HyperchaoticMap.LEAST_KEPT / most, quantile);
        }
    }
}
