package chaoslab.instruments.internal.bench;

import chaoslab.core.internal.sync.Synchrony;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.generator.Stimulus;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Nothing reads back a passive board's switch or where its probes are, so the signals must show that they are right. */
final class PassiveWiring {
    /** Up to this much noise or data, boards that are wired well stay clearly correlated. */
    private static final double MOST_NOISE = 0.03;

    private static final double MOST_DATA = 0.25;
    private static final double UNRELATED = 0.3;
    private static final double DOUBTFUL = 0.8;
    private static final int FEWEST_CLOCKS = 200;

    private PassiveWiring() {}

    static Optional<Flaw> check(BenchConfig config, OperatingPoint conditions, MapSamples samples) {
        boolean passive = !config.passive().isEmpty();
        double data = conditions.data().map(Stimulus.Data::high).orElse(0.0);
        boolean shouldFollow = conditions.changes().isEmpty() && conditions.noise() <= MOST_NOISE && data <= MOST_DATA;
        if (!passive || !shouldFollow || samples.count() < FEWEST_CLOCKS) return Optional.empty();
        return Stream.of(List.of(Signal.Z, Signal.ZR), List.of(Signal.W, Signal.WR))
                .filter(conditions.signals()::containsAll)
                .findFirst()
                .flatMap(pair -> {
                    double correlation = Synchrony.of(samples.column(pair.get(0)), samples.column(pair.get(1)))
                            .correlation()
                            .value();
                    boolean unrelated = correlation < UNRELATED;
                    if (!unrelated
                            && (correlation > DOUBTFUL
                                    || conditions.toConditions().disturbResponse())) return Optional.empty();
                    return Optional.of(new Flaw(
                            Flaw.Kind.MISWIRED,
                            unrelated ? Flaw.Effect.UNRELIABLE : Flaw.Effect.NOTED,
                            Text.format(
                                    "%s does not follow %s (correlation %.2f), as when a probe or a board's switch is not where the bench file says",
                                    pair.get(1).label(), pair.get(0).label(), correlation)));
                });
    }
}
