package chaoslab.instruments.internal.bench;

import static java.util.stream.Collectors.toMap;

import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.board.Board;
import chaoslab.instruments.internal.scope.Probe;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.Capability;
import chaoslab.protocol.internal.board.MonitorSource;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Brings the wanted signals to the scope's channels. */
final class ProbeRouter {
    private final List<Probe> probes;
    /** Those that have monitors. */
    private final Map<Role, Board> boards;

    /** @param noisy whether noise joins the line after the drive */
    record Request(List<Signal> signals, int channels, boolean noisy) {}

    ProbeRouter(List<Probe> probes, Map<Role, Board> boards) {
        this.probes = new ArrayList<>(probes);
        this.boards = new EnumMap<>(Role.class);
        boards.forEach((role, board) -> {
            if (board.has(Capability.MONITORS)) this.boards.put(role, board);
        });
    }

    List<Probe> probes() {
        return Collections.unmodifiableList(probes);
    }

    double attenuation(int channel) {
        return probes.get(channel - 1).attenuation();
    }

    /** The channel for each signal that a probe touches, or that a free monitor can show. */
    Map<Signal, Integer> reachable(Request request) {
        List<Signal> signals = request.signals();
        int channels = request.channels();
        Map<Signal, Integer> found = new EnumMap<>(Signal.class);
        for (Signal signal : signals)
            free(found, channels, probe -> probe.signal().equals(Optional.of(signal)))
                    .ifPresent(channel -> found.put(signal, channel));
        for (Signal signal : signals) {
            if (found.containsKey(signal) || !boards.containsKey(owner(signal, request))) continue;
            Set<Integer> taken = found.values().stream()
                    .map(channel -> probes.get(channel - 1).monitor())
                    .collect(Collectors.toSet());
            free(found, channels, probe -> probe.monitor() > 0 && !taken.contains(probe.monitor()))
                    .ifPresent(channel -> found.put(signal, channel));
        }
        return found;
    }

    /** The probes that must move for these signals, by channel. Those on monitors go last, being of most use where they are. */
    Map<Integer, Signal> moves(Request request) {
        int channels = request.channels();
        Map<Signal, Integer> found = reachable(request);
        Map<Integer, Signal> moves = new TreeMap<>();
        for (Signal signal : request.signals()) {
            if (found.containsKey(signal)) continue;
            int channel = free(found, channels, probe -> probe.monitor() == 0)
                    .orElseGet(() -> free(found, channels, probe -> true).orElseThrow());
            found.put(signal, channel);
            moves.put(channel, signal);
        }
        return moves;
    }

    /** The board whose monitor shows w; empty if w is not wanted, or has a probe of its own. */
    Optional<Role> lineMonitor(Request request) {
        return Optional.ofNullable(reachable(request).get(Signal.W))
                .filter(channel -> probes.get(channel - 1).monitor() > 0)
                .map(channel -> owner(Signal.W, request));
    }

    /** Every channel but the clock's. */
    List<Integer> beside(int clock, int channels) {
        return IntStream.rangeClosed(1, channels)
                .filter(channel -> channel != clock)
                .boxed()
                .toList();
    }

    /** The probes that must move for all of these channels to show one signal of the drive. */
    Map<Integer, Signal> movesTo(Signal signal, List<Integer> channels) {
        return channels.stream()
                .filter(channel -> !probes.get(channel - 1).signal().equals(Optional.of(signal))
                        && (probes.get(channel - 1).monitor() == 0 || !boards.containsKey(Role.DRIVE)))
                .collect(toMap(channel -> channel, channel -> signal, (first, second) -> first, TreeMap::new));
    }

    /** Every monitor but the one that brings the clock to its channel. */
    void pointAllAt(Signal signal, int clockChannel) {
        for (int monitor = 1; monitor <= BoardProtocol.MONITORS; monitor++) {
            MonitorSource source =
                    MonitorSource.of(probes.get(clockChannel - 1).monitor() == monitor ? Signal.CLK : signal);
            for (Role role : List.of(Role.RESPONSE, Role.DRIVE))
                if (boards.containsKey(role))
                    boards.get(role).monitor(monitor, role == Role.DRIVE ? source : MonitorSource.OFF);
        }
    }

    void moved(int channel, Signal signal) {
        probes.set(channel - 1, probes.get(channel - 1).movedTo(signal));
    }

    /** Points the monitors, and returns each signal's channel. */
    Map<Signal, Integer> connect(Request request) {
        Map<Signal, Integer> found = reachable(request);
        for (int monitor = 1; monitor <= BoardProtocol.MONITORS; monitor++) {
            int number = monitor;
            Optional<Signal> shown = found.keySet().stream()
                    .filter(signal ->
                            probes.get(found.getOrDefault(signal, 1) - 1).monitor() == number)
                    .findFirst();
            // The boards share each monitor's probe, so one lets go before the other drives it.
            boards.forEach((role, board) -> {
                if (shown.filter(signal -> owner(signal, request) == role).isEmpty())
                    board.monitor(number, MonitorSource.OFF);
            });
            shown.ifPresent(signal -> Objects.requireNonNull(boards.get(owner(signal, request)))
                    .monitor(number, MonitorSource.of(signal)));
        }
        return found;
    }

    private OptionalInt free(Map<Signal, Integer> found, int channels, Predicate<Probe> suitable) {
        return IntStream.rangeClosed(1, channels)
                .filter(channel -> !found.containsValue(channel) && suitable.test(probes.get(channel - 1)))
                .findFirst();
    }

    private Role owner(Signal signal, Request request) {
        if (signal == Signal.W) return readsLineAtDrive(request) ? Role.DRIVE : Role.RESPONSE;
        return signal.ofResponse() ? Role.RESPONSE : Role.DRIVE;
    }

    /** The drive's output stands in for the response's input only while no noise is added between them. */
    private boolean readsLineAtDrive(Request request) {
        Board drive = boards.get(Role.DRIVE);
        if (drive == null) return false;
        // A recording holds w whichever board showed it, and may hold no answers from the response.
        if (drive.scpi().answersOnly()) return true;
        return !boards.containsKey(Role.RESPONSE) && !request.noisy();
    }
}
