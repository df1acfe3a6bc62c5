package chaoslab.instruments.internal.bench;

import static java.util.Objects.requireNonNull;

import chaoslab.core.error.UnsupportedBenchException;
import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.board.Board;
import chaoslab.instruments.internal.generator.Generator;
import chaoslab.instruments.internal.io.ExclusiveLock;
import chaoslab.instruments.internal.scope.Scope;
import chaoslab.instruments.internal.scpi.Endpoint;
import chaoslab.instruments.internal.scpi.Instrument;
import chaoslab.instruments.internal.scpi.Retry;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Transcript;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The open connections. Each instrument is made safe as it is connected, and again on closing. */
final class InstrumentSet implements AutoCloseable {

    /** Generators come first, since they are what drives the boards. */
    private static final List<String> ORDER = Stream.concat(
                    BenchConfig.GENERATORS.stream(), Stream.of("drive", "response", "scope"))
            .toList();

    private final Map<String, Generator> generators = new LinkedHashMap<>();
    private final Map<Role, Board> boards = new EnumMap<>(Role.class);
    private final Map<String, Instrument> instruments = new ConcurrentHashMap<>();
    private final Map<String, Endpoint> endpoints;
    private final List<ExclusiveLock> locks = new ArrayList<>();
    private final BenchConfig config;
    private final Bench.Listener listener;
    private final Transcript transcript;
    private @Nullable Scope scope;
    private List<String> stillOn = List.of();

    InstrumentSet(BenchConfig config, Transcript transcript, Bench.Listener listener) {
        this.config = config;
        endpoints = config.endpoints();
        this.transcript = transcript;
        this.listener = listener;
    }

    /** Every instrument that answers is made safe, even if others do not. */
    void connect() {
        // All of them first: connecting switches outputs off, which would spoil another run.
        endpoints.values().forEach(endpoint -> InstrumentLock.of(endpoint).ifPresent(locks::add));
        Map<String, RuntimeException> failures = EachInstrument.attempt(ordered(endpoints.keySet()), this::connect);
        Cancellation.check();
        if (!failures.isEmpty()) throw joined(failures);
        for (String role : BenchConfig.GENERATORS)
            if (instruments.get(role) instanceof Generator generator) generators.put(role, generator);
        for (Role role : Role.values())
            if (instruments.get(role.label()) instanceof Board board) boards.put(role, board);
        if (instruments.get("scope") instanceof Scope found) scope = found;
    }

    Map<String, Generator> generators() {
        return generators;
    }

    Map<Role, Board> boards() {
        return boards;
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
    <T> T withRetries(Supplier<T> work) {
        try {
            return Retry.of(work, fault -> {
                listener.retrying(fault);
                instruments().forEach(instrument -> instrument.cache().forget());
            });
        } catch (InstrumentException fault) {
            // The whole bench may be dead, and closing it must not take minutes.
            instruments().forEach(instrument -> instrument.scpi().disableRetries());
            throw fault;
        }
    }

    /** The roles of those that did not confirm, on closing, that their outputs are off. */
    List<String> stillOn() {
        return stillOn;
    }

    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        stillOn = List.copyOf(EachInstrument.attempt(
                        ordered(instruments.keySet()),
                        endpoint -> close(requireNonNull(instruments.get(endpoint.name()))))
                .keySet());
        locks.forEach(ExclusiveLock::close);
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

    private static void makeSafe(Instrument instrument) {
        Supplier<Boolean> switchOff = () -> {
            instrument.makeSafe();
            return true;
        };
        try {
            Retry.of(switchOff, fault -> {});
        } catch (CancellationException stopped) {
            Retry.of(switchOff, fault -> {});
            Thread.currentThread().interrupt();
        }
    }

    private List<Endpoint> ordered(Set<String> roles) {
        return ORDER.stream().filter(roles::contains).map(endpoints::get).toList();
    }

    private void connect(Endpoint endpoint) {
        ScpiSession scpi = Connection.restored(endpoint, transcript, listener::waiting, listener::notice);
        Instrument instrument;
        try {
            instrument = Retry.of(() -> driver(scpi), fault -> {});
        } catch (RuntimeException failure) {
            scpi.close();
            throw failure;
        }
        instruments.put(endpoint.name(), instrument);
        makeSafe(instrument);
    }

    private Instrument driver(ScpiSession scpi) {
        String role = scpi.name();
        Optional<String> dialect = Optional.ofNullable(config.dialects().get(role));
        if (role.equals("scope")) return new Scope(scpi, dialect, config.scopeModels());
        if (!BenchConfig.GENERATORS.contains(role)) return new Board(scpi);
        return new Generator(scpi, dialect, channel -> config.loads().of(role, channel), config.limits());
    }

    private RuntimeException joined(Map<String, RuntimeException> failures) {
        RuntimeException first = failures.values().iterator().next();
        if (!(first instanceof InstrumentException fault)) return first;
        String others = failures.size() < endpoints.size() ? " The outputs of the others are off." : "";
        return InstrumentException.fatal(
                        fault.problem() + " Not connected: " + String.join(", ", failures.keySet()) + "." + others,
                        fault.remedy(),
                        fault)
                .of(failures.keySet().iterator().next());
    }
}
