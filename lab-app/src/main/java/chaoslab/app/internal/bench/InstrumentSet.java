package chaoslab.app.internal.bench;

import static java.util.Objects.requireNonNull;

import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.error.UnsupportedBenchException;
import chaoslab.instruments.internal.board.Board;
import chaoslab.instruments.internal.files.ExclusiveLock;
import chaoslab.instruments.internal.generator.Generator;
import chaoslab.instruments.internal.generator.VoltageLimits;
import chaoslab.instruments.internal.scope.Scope;
import chaoslab.instruments.internal.session.Endpoint;
import chaoslab.instruments.internal.session.Instrument;
import chaoslab.instruments.internal.session.InstrumentException;
import chaoslab.instruments.internal.session.ScpiSession;
import chaoslab.instruments.internal.session.Transcript;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open connections. Each instrument is made safe as it is connected, and again on closing. */
final class InstrumentSet implements AutoCloseable {
    private static final int ATTEMPTS = 3;
    /** Generators come first, since they are what drives the boards. */
    private static final List<String> ORDER = Stream.concat(
                    BenchKeys.GENERATORS.stream(), Stream.of("drive", "response", "scope"))
            .toList();

    final Map<String, Generator> generators = new LinkedHashMap<>();
    final Map<Role, Board> boards = new EnumMap<>(Role.class);
    private final Map<String, Instrument> instruments = new ConcurrentHashMap<>();
    private final Map<String, Endpoint> endpoints;
    private final List<ExclusiveLock> claims = new ArrayList<>();
    private final BenchSettings settings;
    private final Transcript transcript;
    private @Nullable Scope scope;

    InstrumentSet(Map<String, Endpoint> endpoints, BenchSettings settings, Transcript transcript) {
        this.endpoints = endpoints;
        this.settings = settings;
        this.transcript = transcript;
    }

    /** Every instrument that answers is made safe, even if others do not. */
    void connect(VoltageLimits limits, Bench.Listener listener) {
        // All of them first: connecting switches outputs off, which would spoil another run.
        endpoints.values().forEach(endpoint -> InstrumentLock.of(endpoint).ifPresent(claims::add));
        Map<String, RuntimeException> failures =
                EachInstrument.attempt(ordered(endpoints.keySet()), endpoint -> connect(endpoint, limits, listener));
        Cancellation.check();
        if (!failures.isEmpty()) throw joined(failures);
        for (String role : BenchKeys.GENERATORS)
            if (instruments.get(role) instanceof Generator generator) generators.put(role, generator);
        for (Role role : Role.values())
            if (instruments.get(role.label()) instanceof Board board) boards.put(role, board);
        if (instruments.get("scope") instanceof Scope found) scope = found;
    }

    Scope scope() {
        if (scope == null)
            throw new UnsupportedBenchException("The bench has no scope.", "Give scope.address in the bench file.");
        return scope;
    }

    List<Instrument> instruments() {
        return ORDER.stream()
                .filter(instruments::containsKey)
                .map(instruments::get)
                .toList();
    }

    /** Tries again from a clean slate after a fault that may pass. */
    <T> T withRetries(Supplier<T> work, Consumer<InstrumentException> onRetry) {
        try {
            return retrying(work, fault -> {
                onRetry.accept(fault);
                instruments().forEach(instrument -> instrument.panel().forget());
            });
        } catch (InstrumentException fault) {
            // The whole bench may be dead, and closing it must not take minutes.
            instruments().forEach(instrument -> instrument.scpi().disableRetries());
            throw fault;
        }
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        Set<String> stillOn = EachInstrument.attempt(
                        ordered(instruments.keySet()),
                        endpoint -> close(requireNonNull(instruments.get(endpoint.name()))))
                .keySet();
        claims.forEach(ExclusiveLock::close);
        if (interrupted) Thread.currentThread().interrupt();
        if (!stillOn.isEmpty())
            throw InstrumentException.fatal(
                    "The outputs of " + String.join(", ", stillOn) + " could not be switched off.",
                    "Switch them off by hand.");
    }

    private static void close(Instrument instrument) {
        try {
            makeSafe(instrument);
            instrument.release();
        } finally {
            instrument.scpi().close();
        }
    }

    private static <T> T retrying(Supplier<T> work, Consumer<InstrumentException> onRetry) {
        for (int attempt = 1; ; attempt++) {
            try {
                return work.get();
            } catch (InstrumentException fault) {
                if (!fault.isRetryable() || attempt == ATTEMPTS) throw fault;
                onRetry.accept(fault);
            }
        }
    }

    private static void makeSafe(Instrument instrument) {
        Supplier<Boolean> switchOff = () -> {
            instrument.makeSafe();
            return true;
        };
        try {
            retrying(switchOff, fault -> {});
        } catch (CancellationException stopped) {
            retrying(switchOff, fault -> {});
            Thread.currentThread().interrupt();
        }
    }

    private List<Endpoint> ordered(Set<String> roles) {
        return ORDER.stream().filter(roles::contains).map(endpoints::get).toList();
    }

    private void connect(Endpoint endpoint, VoltageLimits limits, Bench.Listener listener) {
        ScpiSession scpi = Connection.restored(endpoint, transcript, listener::waiting, listener::notice);
        Instrument instrument;
        try {
            instrument = retrying(() -> driver(scpi, limits), fault -> {});
        } catch (RuntimeException failure) {
            scpi.close();
            throw failure;
        }
        instruments.put(endpoint.name(), instrument);
        makeSafe(instrument);
    }

    private Instrument driver(ScpiSession scpi, VoltageLimits limits) {
        String role = scpi.name();
        if (role.equals("scope")) return new Scope(scpi, settings.find(BenchKeys.dialect(role)));
        if (!BenchKeys.GENERATORS.contains(role)) return new Board(scpi);
        return new Generator(
                scpi,
                settings.find(BenchKeys.dialect(role)),
                settings.get(BenchKeys.load(role), Double.POSITIVE_INFINITY),
                limits);
    }

    private RuntimeException joined(Map<String, RuntimeException> failures) {
        RuntimeException first = failures.values().iterator().next();
        if (!(first instanceof InstrumentException fault)) return first;
        String others = failures.size() < endpoints.size() ? " The outputs of the others are off." : "";
        return InstrumentException.fatal(
                fault.problem() + " Not reached: " + String.join(", ", failures.keySet()) + "." + others,
                fault.remedy(),
                fault);
    }
}
