package chaoslab.api;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a {@link BerSweep} found.
 *
 * @param whole all else, such as whether it is emulated, and its notices
 */
public record BerResult(List<Point> points, Result whole) {
    /**
     * @param amplitude in volts
     * @param low with {@code high}, the 95 % interval of the rate; with no errors, {@code high} is the figure to quote
     */
    public record Point(double amplitude, long bits, long errors, double ber, double low, double high) {}

    static BerResult of(Result whole) {
        return new BerResult(
                IntStream.range(0, whole.size("/points"))
                        .mapToObj(i -> {
                            ToDoubleFunction<String> figure = key -> whole.number("/points/" + i + "/" + key);
                            return new Point(
                                    figure.applyAsDouble("amplitude_v"),
                                    (long) figure.applyAsDouble("bits"),
                                    (long) figure.applyAsDouble("errors"),
                                    figure.applyAsDouble("ber"),
                                    figure.applyAsDouble("ber_low"),
                                    figure.applyAsDouble("ber_high"));
                        })
                        .toList(),
                whole);
    }
}
