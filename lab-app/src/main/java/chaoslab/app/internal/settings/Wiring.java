package chaoslab.app.internal.settings;

import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.scope.Probe;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import chaoslab.instruments.internal.virtual.scopes.VirtualScope;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which probe is on what, and which generator channel feeds which input. */
public final class Wiring {
    private Wiring() {}

    /** A channel, from 1, of the generator with that role. */
    public record Outlet(String generator, int channel) {
        /** Empty for the words that say there is none. */
        public static Optional<Outlet> parse(String text) {
            String[] parts = text.split(":", -1);
            return parts.length < 2 ? Optional.empty() : Optional.of(new Outlet(parts[0], Integer.parseInt(parts[1])));
        }
    }

    /** The probes as declared. Once any channel's signal is given, the others have none unless they are given too. */
    public static List<Probe> probes(BenchSettings settings) {
        BenchSettings given = settings.with(ofEmulatedScope(settings));
        return probes(
                given,
                "scope",
                declaresProbes(given)
                        ? Collections.nCopies(4, new Probe(Optional.empty(), 0, 1))
                        : VirtualBenchConfig.USUAL_PROBES);
    }

    /** An emulated scope with two channels has both on monitors, unless the settings say otherwise. */
    public static Map<String, String> ofEmulatedScope(BenchSettings settings) {
        boolean two = settings.find(BenchKeys.EMULATED_SCOPE)
                .filter(VirtualScope::hasTwoChannels)
                .isPresent();
        if (!two || declaresProbes(settings)) return Map.of();
        return new TreeMap<>(Map.of("scope.ch1.signal", "monitor1", "scope.ch2.signal", "monitor2"));
    }

    private static boolean declaresProbes(BenchSettings settings) {
        return IntStream.rangeClosed(1, 4)
                .anyMatch(channel ->
                        settings.find(BenchKeys.probed("scope", channel)).isPresent());
    }

    static List<Probe> probes(BenchSettings settings, String table, List<Probe> otherwise) {
        return IntStream.rangeClosed(1, otherwise.size())
                .mapToObj(channel -> {
                    Probe usual = otherwise.get(channel - 1);
                    Probe place = settings.find(BenchKeys.probed(table, channel))
                            .map(Wiring::place)
                            .orElse(usual);
                    return new Probe(
                            place.signal(),
                            place.monitor(),
                            settings.get(BenchKeys.attenuation(table, channel), usual.attenuation()));
                })
                .toList();
    }

    private static Probe place(String word) {
        if (word.startsWith("monitor")) return Probe.onMonitor(Integer.parseInt(word.substring("monitor".length())));
        return new Probe(
                Stream.of(Signal.values())
                        .filter(signal -> signal.label().equals(word))
                        .findFirst(),
                0,
                1);
    }
}
