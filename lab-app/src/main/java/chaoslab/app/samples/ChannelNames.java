package chaoslab.app.samples;

import static java.util.Objects.requireNonNull;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.inspection.SignalNames;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.files.reading.WaveformFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Matches a file's columns with signals and with the names that a user types. */
final class ChannelNames {
    private ChannelNames() {}

    /** A column named for a signal, as X or V(x) is, takes the signal's own spelling. */
    static Map<String, WaveformFile.Channel> of(WaveformFile file, Optional<String> map) {
        Map<String, WaveformFile.Channel> stored = new LinkedHashMap<>();
        file.simultaneous().forEach(channel -> stored.put(channel.name(), channel));
        Map<String, String> mapped = new HashMap<>();
        for (String pair : map.map(ChannelNames::items).orElse(List.of())) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2)
                throw new InvalidInputException(
                        "--map: " + Text.quote(pair) + " names no column.", "Write it as x=CH1,clk=CH4.");
            String signal = NameParser.choice(parts[0], List.of(Signal.values()), Signal::label)
                    .label();
            if (mapped.containsValue(signal) || mapped.put(find(parts[1], stored), signal) != null)
                throw new InvalidInputException(
                        "--map uses a name in " + Text.quote(pair) + " twice.",
                        "Give each signal one column of its own.");
        }
        Map<String, WaveformFile.Channel> named = new LinkedHashMap<>();
        SignalNames.of(stored.keySet()).forEach((name, own) -> {
            if (mapped.containsKey(name) || !mapped.containsValue(own))
                named.put(mapped.getOrDefault(name, own), requireNonNull(stored.get(name)));
        });
        return named;
    }

    /** Those asked for; else the preferred signals if all are there; else the mapped ones; else all. The clock comes too. */
    static Map<String, WaveformFile.Channel> chosen(
            Map<String, WaveformFile.Channel> named,
            FileOptions options,
            List<Signal> preferred,
            Optional<String> clock) {
        List<String> names = List.copyOf(named.keySet());
        List<String> mapped = names.stream()
                .filter(name ->
                        !requireNonNull(named.get(name)).name().equals(name) && !name.equals(Signal.CLK.label()))
                .toList();
        if (options.channels().isPresent())
            names = items(options.channels().get()).stream()
                    .map(typed -> find(typed, named))
                    .toList();
        else if (!preferred.isEmpty() && hasAll(named, preferred))
            names = preferred.stream().map(Signal::label).toList();
        else if (!preferred.isEmpty() && options.map().isPresent() && !mapped.isEmpty()) names = mapped;
        Map<String, WaveformFile.Channel> chosen = new LinkedHashMap<>();
        Stream.concat(clock.stream(), names.stream())
                .forEach(name -> chosen.put(name, requireNonNull(named.get(name))));
        return chosen;
    }

    static boolean hasAll(Map<String, WaveformFile.Channel> named, List<Signal> signals) {
        return signals.stream().map(Signal::label).allMatch(named::containsKey);
    }

    /** By its present name or by the one in the file. */
    static String find(String typed, Map<String, WaveformFile.Channel> named) {
        return named.keySet().stream()
                .filter(name -> name.equals(typed)
                        || requireNonNull(named.get(name)).name().equalsIgnoreCase(typed.strip()))
                .findFirst()
                .orElseGet(() -> NameParser.choice(typed, named.keySet()));
    }

    /** A comma inside brackets is part of a name. */
    private static List<String> items(String list) {
        return List.of(list.split(",(?![^(]*\\))", -1));
    }
}
