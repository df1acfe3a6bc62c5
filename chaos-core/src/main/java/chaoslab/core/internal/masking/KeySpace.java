package chaoslab.core.internal.masking;

import chaoslab.core.internal.concurrent.ParallelRange;
import chaoslab.core.internal.map.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** How wrong each part of a key may be before the bits are lost, and so how many keys can be told apart. */
public record KeySpace(List<Sensitivity> parts) {
    /** A key that errs at this rate counts as another key. */
    public static final double LOST = 0.1;

    /** The width of the range in which each parameter gives a link. a and c must keep the response in step. */
    private static final Map<Parameter, Double> RANGES =
            Map.of(Parameter.A, 1.0, Parameter.B, 0.8, Parameter.C, 1.0, Parameter.GAMMA, 1.3, Parameter.BETA, 0.3);

    private static final double[] ERRORS = {0.002, 0.004, 0.008, 0.016, 0.032, 0.064, 0.128, 0.256};
    private static final int CLOCKS = 5000;

    /** @param rates the mean error rate with the parameter off by each of the {@code errors}, up and down */
    public record Sensitivity(Parameter parameter, double[] errors, double[] rates) {
        public double range() {
            return Objects.requireNonNull(RANGES.get(parameter));
        }

        /** The error at which the rate passes {@link #LOST}; the nearest that was tried if it does so beyond them. */
        public double tolerance() {
            int past = IntStream.range(0, rates.length)
                    .filter(i -> rates[i] > LOST)
                    .findFirst()
                    .orElse(-1);
            if (past <= 0) return errors[past == 0 ? 0 : errors.length - 1];
            double fraction = (LOST - rates[past - 1]) / (rates[past] - rates[past - 1]);
            return errors[past - 1] + fraction * (errors[past] - errors[past - 1]);
        }

        public double values() {
            return Math.max(1, range() / (2 * tolerance()));
        }
    }

    public static KeySpace of(Interception read) {
        return new KeySpace(LineModel.KEY.stream()
                .map(parameter -> {
                    List<Double> rates = ParallelRange.map(
                            ERRORS.length,
                            i -> (read.errorRate(parameter, ERRORS[i], CLOCKS)
                                            + read.errorRate(parameter, -ERRORS[i], CLOCKS))
                                    / 2);
                    return new Sensitivity(
                            parameter,
                            ERRORS.clone(),
                            rates.stream().mapToDouble(rate -> rate).toArray());
                })
                .toList());
    }

    public double keys() {
        return parts.stream().mapToDouble(Sensitivity::values).reduce(1, (product, values) -> product * values);
    }
}
