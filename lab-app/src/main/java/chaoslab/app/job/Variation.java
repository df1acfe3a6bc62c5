package chaoslab.app.job;

import chaoslab.core.internal.map.Parameter;
import chaoslab.protocol.internal.board.Role;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What one step of a job changes, besides its command's options.
 *
 * @param settings of the bench
 * @param parameters that commands set on the boards
 */
public record Variation(Map<String, String> settings, Map<Role, Map<Parameter, Double>> parameters, OptionalLong seed) {
    public static final Variation NONE = new Variation(Map.of(), Map.of(), OptionalLong.empty());

    public Variation withSetting(String key, String text) {
        Map<String, String> more = new LinkedHashMap<>(settings);
        more.put(key, text);
        return new Variation(more, parameters, seed);
    }

    public Variation with(Role board, Parameter parameter, double value) {
        return plus(new Variation(Map.of(), Map.of(board, Map.of(parameter, value)), OptionalLong.empty()));
    }

    public Variation withSeed(long other) {
        return new Variation(settings, parameters, OptionalLong.of(other));
    }

    /** The later one wins. */
    Variation plus(Variation later) {
        Map<String, String> allSettings = new LinkedHashMap<>(settings);
        allSettings.putAll(later.settings);
        Map<Role, Map<Parameter, Double>> all = new EnumMap<>(Role.class);
        for (Variation each : List.of(this, later))
            each.parameters.forEach(
                    (board, values) -> all.computeIfAbsent(board, first -> new EnumMap<>(Parameter.class))
                            .putAll(values));
        return new Variation(allSettings, all, later.seed.isPresent() ? later.seed : seed);
    }
}
