package chaoslab.app.internal.bench;

import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.core.internal.error.BadInput;
import chaoslab.instruments.internal.board.Board;
import chaoslab.instruments.internal.files.Claim;
import chaoslab.instruments.internal.generator.Generator;
import chaoslab.instruments.internal.generator.VoltageLimits;
import chaoslab.instruments.internal.scope.Scope;
import chaoslab.instruments.internal.session.Endpoint;
import chaoslab.instruments.internal.session.Instrument;
import chaoslab.instruments.internal.session.InstrumentFault;
import chaoslab.instruments.internal.session.Scpi;
import chaoslab.instruments.internal.session.Transcript;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The open connections. Each instrument is made safe as it is connected, and again on closing. */
final class Rack implements AutoCloseable {
    private static final int ATTEMPTS = 3;

    final Map<String, Generator> generators = new LinkedHashMap<>();
    final Map<Role, Board> boards = new EnumMap<>(Role.class);
    private final List<Instrument> instruments = new ArrayList<>();
    private final Map<String, Endpoint> endpoints;
    private final List<Claim> claims = new ArrayList<>();
    private final BenchSettings settings;
    private final Transcript transcript;
    private @Nullable Scope scope;

    Rack(Map<String, Endpoint> endpoints, BenchSettings settings, Transcript transcript) {
        this.endpoints = endpoints;
        this.settings = settings;
        this.transcript = transcript;
    }

    /** Generators come first, here and on closing, since they are what drives the boards. */
    void connect(VoltageLimits limits) {
        // All of them first: connecting switches outputs off, which would spoil another run.
        endpoints.values().forEach(endpoint -> Reservation.of(endpoint).ifPresent(claims::add));
        for (String role : BenchKeys.GENERATORS) {
            connect(
                            role,
                            scpi -> new Generator(
                                    scpi,
                                    settings.find(BenchKeys.dialect(role)),
                                    settings.get(BenchKeys.load(role), Double.POSITIVE_INFINITY),
                                    limits))
                    .ifPresent(generator -> generators.put(role, generator));
        }
        for (Role role : Role.values()) connect(role.label(), Board::new).ifPresent(board -> boards.put(role, board));
        scope = connect("scope", scpi -> new Scope(scpi, settings.find(BenchKeys.dialect("scope"))))
                .orElse(null);
    }

    Scope scope() {
        if (scope == null) throw new BadInput("The bench has no scope.", "Give scope.address in the bench file.");
        return scope;
    }

    List<Instrument> instruments() {
        return instruments;
    }

    /** Tries again from a clean slate after a fault that may pass. */
    <T> T persistently(Supplier<T> work, Consumer<InstrumentFault> onRetry) {
        for (int attempt = 1; ; attempt++) {
            try {
                return work.get();
            } catch (InstrumentFault fault) {
                if (!fault.worthRetrying() || attempt == ATTEMPTS) throw fault;
                onRetry.accept(fault);
                instruments.forEach(instrument -> instrument.panel().forget());
            }
        }
    }

    @Override
    public void close() {
        List<String> stillLive = new ArrayList<>();
        boolean interrupted = Thread.interrupted();
        for (Instrument instrument : instruments) {
            try {
                makeSafe(instrument);
            } catch (RuntimeException failure) {
                stillLive.add(instrument.scpi().name());
                instruments.forEach(other -> other.scpi().losePatience());
            } finally {
                instrument.scpi().close();
            }
        }
        claims.forEach(Claim::close);
        if (interrupted) Thread.currentThread().interrupt();
        if (!stillLive.isEmpty())
            throw InstrumentFault.lasting(
                    "The outputs of " + String.join(" and ", stillLive) + " could not be switched off.",
                    "Switch them off by hand.");
    }

    private void makeSafe(Instrument instrument) {
        Supplier<Boolean> switchOff = () -> {
            instrument.makeSafe();
            return true;
        };
        try {
            persistently(switchOff, fault -> {});
        } catch (CancellationException stopped) {
            persistently(switchOff, fault -> {});
            Thread.currentThread().interrupt();
        }
    }

    private <T extends Instrument> Optional<T> connect(String role, Function<Scpi, T> driver) {
        Endpoint endpoint = endpoints.get(role);
        if (endpoint == null) return Optional.empty();
        Scpi scpi = Scpi.connect(endpoint, transcript);
        T instrument;
        try {
            instrument = persistently(() -> driver.apply(scpi), fault -> {});
        } catch (RuntimeException failure) {
            scpi.close();
            throw failure;
        }
        instruments.add(instrument);
        makeSafe(instrument);
        return Optional.of(instrument);
    }
}
