package chaoslab.app.gui.setup;

import static java.util.stream.Collectors.joining;

import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.config.Wiring;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.Input;
import chaoslab.app.job.Job;
import chaoslab.app.job.ParameterSpec;
import chaoslab.app.job.TaskRequest;
import chaoslab.app.plan.RunPlan;
import chaoslab.app.study.Step;
import chaoslab.app.study.Study;
import chaoslab.core.error.LabException;
import chaoslab.core.internal.text.Unit;
import chaoslab.instruments.internal.bench.BenchConfig;
import chaoslab.instruments.internal.bench.Loads;
import chaoslab.instruments.internal.transport.Address;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Names what would put more voltage on the boards than the user has agreed to so far. */
public final class VoltageChanges {
    private final Map<String, Double> agreed = new HashMap<>();

    private record Level(double usual, double wanted) {}

    /** One line for each change; none if the new bench is no riskier than the old. */
    public static List<String> between(BenchSettings before, BenchSettings after) {
        BenchConfig was = Wiring.config(before, Map.of());
        BenchConfig now = Wiring.config(after, Map.of());
        List<String> changes = new ArrayList<>();
        Stream.of(
                        raised("clock.high", was.clock().high(), now.clock().high()),
                        raised("clock.low", was.clock().low(), now.clock().low()),
                        raised("limits.max", was.limits().max(), now.limits().max()),
                        raised("limits.min", was.limits().min(), now.limits().min()))
                .forEach(change -> change.ifPresent(changes::add));
        for (String generator : BenchConfig.GENERATORS) {
            Optional<Address> address = after.find(BenchKeys.address(generator));
            if (address.isPresent() && !address.equals(before.find(BenchKeys.address(generator))))
                changes.add(generator + " at " + address.get() + ": off \u2192 on in each job, with a clock of "
                        + Unit.VOLT.format(now.clock().low()) + " to "
                        + Unit.VOLT.format(now.clock().high()));
            changes.addAll(loweredLoads(generator, was.loads(), now.loads()));
        }
        return changes;
    }

    /** One line for the generator if both its channels change alike, and otherwise one for each that changes. */
    private static List<String> loweredLoads(String generator, Loads was, Loads now) {
        List<Integer> lowered = Stream.of(1, 2)
                .filter(channel -> now.of(generator, channel) < was.of(generator, channel))
                .toList();
        if (lowered.size() == 2 && now.of(generator, 1) == now.of(generator, 2))
            return List.of(loweredLoad(generator + ".load", now.of(generator, 1)));
        return lowered.stream()
                .map(channel -> loweredLoad(Loads.key(generator, channel), now.of(generator, channel)))
                .toList();
    }

    private static String loweredLoad(String key, double ohms) {
        return key + " \u2192 " + Unit.OHM.format(ohms) + ": a higher impedance would see up to twice the voltage";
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

    /** An option's default counts as agreed to. */
    public List<String> of(Job job) {
        return levels(job).entrySet().stream()
                .flatMap(each -> raised(
                        each.getKey(),
                        Math.max(each.getValue().usual, agreed.getOrDefault(each.getKey(), 0.0)),
                        each.getValue().wanted)
                        .stream())
                .toList();
    }

    public void agree(Job job) {
        levels(job).forEach((name, level) -> agreed.merge(name, level.wanted, Math::max));
    }

    /** For another bench. */
    public void forget() {
        agreed.clear();
    }

    /** The highest value of each option in volts. Only the bench uses generators. */
    private static Map<String, Level> levels(Job job) {
        Map<String, Level> levels = new TreeMap<>();
        for (TaskRequest step : steps(job)) {
            if (!(step.input() instanceof Input.OnBench)) continue;
            Map<String, Object> values = CommandDeclaration.valuesOf(step.task());
            for (ParameterSpec field : step.declaration().fields()) {
                if (field.param().unit() != Unit.VOLT) continue;
                Level level = new Level(
                        highest(field.parse(List.of())),
                        highest(values.getOrDefault(field.name().replace('-', '_'), 0.0)));
                levels.merge(field.name(), level, BinaryOperator.maxBy(Comparator.comparingDouble(Level::wanted)));
            }
        }
        return levels;
    }

    /** A plan or a run that cannot be read sends nothing, and says why when it is run. */
    private static List<TaskRequest> steps(Job given) {
        try {
            Job job = given.resolved();
            return (job.task() instanceof RunPlan plan ? plan.steps(job) : List.of(job.request()))
                    .stream().flatMap(VoltageChanges::points).toList();
        } catch (LabException unreadable) {
            return List.of();
        }
    }

    private static Stream<TaskRequest> points(TaskRequest request) {
        return request.task() instanceof Study study
                ? study.steps().stream().map(Step::request).flatMap(VoltageChanges::points)
                : Stream.of(request);
    }

    private static double highest(Object volts) {
        if (volts instanceof List<?> list)
            return list.stream().mapToDouble(VoltageChanges::highest).max().orElse(0);
        if (volts instanceof Optional<?> optional)
            return optional.map(VoltageChanges::highest).orElse(0.0);
        return Math.abs((Double) volts);
    }

    private static Optional<String> raised(String name, double before, double after) {
        return Math.abs(after) > Math.abs(before)
                ? Optional.of(name + ": " + Unit.VOLT.format(before) + " \u2192 " + Unit.VOLT.format(after))
                : Optional.empty();
    }
}
