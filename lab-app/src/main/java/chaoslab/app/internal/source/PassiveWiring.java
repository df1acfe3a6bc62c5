package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.OperatingPoint;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.inspection.Flaw;
import chaoslab.core.internal.sync.Synchrony;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.protocol.internal.board.Role;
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

    static Optional<Flaw> check(BenchSettings settings, OperatingPoint conditions, MapSamples samples) {
        boolean passive = Stream.of(Role.values()).anyMatch(settings::passive);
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
                    if (!unrelated && (correlation > DOUBTFUL || conditions.disturbsResponse()))
                        return Optional.empty();
                    return Optional.of(new Flaw(
                            Flaw.Kind.MISWIRED,
                            unrelated ? Flaw.Effect.UNRELIABLE : Flaw.Effect.NOTED,
                            Text.format(
                                    "%s does not follow %s (correlation %.2f), as when a probe or a board's switch is not where the bench file says",
                                    pair.get(1).label(), pair.get(0).label(), correlation)));
                });
    }
}
