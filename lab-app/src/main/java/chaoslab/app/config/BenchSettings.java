package chaoslab.app.config;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.bench.BenchConfig;
import chaoslab.instruments.internal.scope.ScopeModels;
import chaoslab.protocol.internal.board.Role;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The settings that were given, each already checked. Immutable. */
public final class BenchSettings {
    public static final BenchSettings NONE = new BenchSettings(Map.of());

    private final Map<String, String> texts;

    private BenchSettings(Map<String, String> texts) {
        this.texts = texts;
    }

    public BenchSettings with(String name, String text) {
        Key<?> key = BenchKeys.named(name);
        try {
            Object unused = key.parser().apply(text.strip());
        } catch (InvalidInputException bad) {
            throw bad.at(key.name());
        }
        Map<String, String> changed = new LinkedHashMap<>(texts);
        changed.put(key.name(), text.strip());
        return new BenchSettings(changed);
    }

    public BenchSettings with(Map<String, String> more) {
        BenchSettings settings = this;
        for (Map.Entry<String, String> each : more.entrySet()) settings = settings.with(each.getKey(), each.getValue());
        return settings;
    }

    public BenchSettings without(Predicate<String> names) {
        Map<String, String> kept = new LinkedHashMap<>(texts);
        kept.keySet().removeIf(names);
        return new BenchSettings(kept);
    }

    /** Takes {@code KEY=VALUE}. */
    public BenchSettings with(String assignment) {
        String[] parts = assignment.split("=", 2);
        if (parts.length < 2)
            throw new InvalidInputException(
                    Text.quote(assignment) + " has no value.", "Write KEY=VALUE, such as clock.frequency=1MHz.");
        return with(parts[0], parts[1].strip().replaceAll("^\"(.*)\"$", "$1"));
    }

    public <T> Optional<T> find(Key<T> key) {
        return Optional.ofNullable(texts.get(key.name())).map(key.parser());
    }

    public <T> T get(Key<T> key, T otherwise) {
        return find(key).orElse(otherwise);
    }

    /** As they were typed, in order. */
    public Map<String, String> texts() {
        return Collections.unmodifiableMap(texts);
    }

    public double clockHz() {
        return get(BenchKeys.CLOCK_FREQUENCY, 500e3);
    }

    public ScopeModels scopeModels() {
        return find(BenchKeys.SCOPE_MODELS).map(ScopeModels::with).orElse(ScopeModels.USUAL);
    }

    public boolean externalClock() {
        return find(BenchKeys.CLOCK_SOURCE)
                .map("external"::equals)
                .orElse(find(AnalogKeys.EXTERNAL_CLOCK).isPresent());
    }

    public boolean passive(Role board) {
        return get(BenchKeys.passive(board), false);
    }

    /** With no address at all, the built-in emulated bench is meant. */
    public boolean builtIn() {
        return BenchConfig.ROLES.stream()
                .allMatch(role -> find(BenchKeys.address(role)).isEmpty());
    }
}
