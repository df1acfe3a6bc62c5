package chaoslab.app.gui.setup;

import static java.util.stream.Collectors.joining;

import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.config.Wiring;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.ParameterSpec;
import chaoslab.core.internal.text.Unit;
import chaoslab.instruments.internal.bench.BenchConfig;
import chaoslab.instruments.internal.transport.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Names what would put more voltage on the boards than the user has agreed to so far. */
public final class VoltageChanges {
    private final Map<String, Double> agreed = new HashMap<>();

    /** One line for each change; none if the new bench is no riskier than the old. */
    public static List<String> between(BenchSettings before, BenchSettings after) {
        BenchConfig was = Wiring.config(before, Map.of());
        BenchConfig now = Wiring.config(after, Map.of());
        List<String> changes = new ArrayList<>();
        Stream.of(
                        raised("clock.high", was.clock().high(), now.clock().high()),
                        raised("clock.low", was.clock().low(), now.clock().low()),
                        raised("limits.max", before.get(BenchKeys.LIMIT_MAX, 5.0), after.get(BenchKeys.LIMIT_MAX, 5.0)),
                        raised(
                                "limits.min",
                                before.get(BenchKeys.LIMIT_MIN, -5.0),
                                after.get(BenchKeys.LIMIT_MIN, -5.0)))
                .forEach(change -> change.ifPresent(changes::add));
        for (String generator : BenchConfig.GENERATORS) {
            Optional<Address> address = after.find(BenchKeys.address(generator));
            if (address.isPresent() && !address.equals(before.find(BenchKeys.address(generator))))
                changes.add(generator + " at " + address.get() + ": off \u2192 on in each job, with a clock of "
                        + Unit.VOLT.format(now.clock().low()) + " to "
                        + Unit.VOLT.format(now.clock().high()));
            double load = now.loads().getOrDefault(generator, Double.POSITIVE_INFINITY);
            if (load < was.loads().getOrDefault(generator, Double.POSITIVE_INFINITY))
                changes.add(generator + ".load \u2192 " + Unit.OHM.format(load)
                        + ": a higher impedance would see up to twice the voltage");
        }
        return changes;
    }

    /** Where the voltages go. */
    public static String wiring(BenchSettings settings) {
        Map<String, String> sources = Wiring.config(settings, Map.of()).sources();
        return "Wiring: "
                + BenchConfig.SOURCES.stream()
                        .map(signal ->
                                signal + " from " + sources.getOrDefault(signal, "the next free generator channel"))
                        .collect(joining("; "))
                + ".";
    }

    /** An option's default counts as agreed to. A file and {@code direct} use no generator. */
    public List<String> of(CommandDeclaration<?> declaration, Map<String, List<String>> given) {
        if (given.containsKey("file") || given.containsKey("direct")) return List.of();
        return volts(declaration)
                .flatMap(field -> raised(
                        field.name(),
                        Math.max(highest(field, List.of()), agreed.getOrDefault(field.name(), 0.0)),
                        highest(field, given.getOrDefault(field.name(), List.of())))
                        .stream())
                .toList();
    }

    public void agree(CommandDeclaration<?> declaration, Map<String, List<String>> given) {
        volts(declaration)
                .forEach(field -> agreed.merge(
                        field.name(), highest(field, given.getOrDefault(field.name(), List.of())), Math::max));
    }

    /** For another bench. */
    public void forget() {
        agreed.clear();
    }

    private static Stream<ParameterSpec> volts(CommandDeclaration<?> declaration) {
        return declaration.fields().stream().filter(field -> field.param().unit() == Unit.VOLT);
    }

    private static double highest(ParameterSpec field, List<String> texts) {
        Object parsed = field.parse(texts);
        Stream<?> values = Stream.of(parsed);
        if (parsed instanceof List<?> list) values = list.stream();
        if (parsed instanceof Optional<?> optional) values = optional.stream();
        return values.mapToDouble(value -> Math.abs((Double) value)).max().orElse(0);
    }

    private static Optional<String> raised(String name, double before, double after) {
        return Math.abs(after) > Math.abs(before)
                ? Optional.of(name + ": " + Unit.VOLT.format(before) + " \u2192 " + Unit.VOLT.format(after))
                : Optional.empty();
    }
}
