package chaoslab.instruments.internal.scope;

import chaoslab.core.internal.text.NameParser;
import chaoslab.instruments.internal.scpi.ModelRegistry;
import java.util.List;
import java.util.OptionalInt;

/**
 * One entry of a model file.
 *
 * @param maker a regular expression for a part of the maker's name
 * @param pattern one for the whole model
 * @param channels empty if the model's number ends in their count, as most makers have it
 */
record ListedScope(
        ScopeFamily family,
        String maker,
        String pattern,
        OptionalInt channels,
        List<Integer> depths,
        double rate,
        int bits,
        int divisions,
        double reach) {
    ModelRegistry.Entry<ScopeModel> entry() {
        return new ModelRegistry.Entry<>(NameParser.label(family), maker, pattern, this::model);
    }

    int channelsOf(String model) {
        return channels.orElse(channelsIn(model));
    }

    static int channelsIn(String model) {
        return model.matches("\\D*\\d*[012](\\D.*)?") ? 2 : 4;
    }

    ScopeModel model(String name) {
        return new ScopeModel(
                family.dialect(channelsOf(name), bits),
                channelsOf(name),
                divisions,
                reach,
                depths,
                rate,
                family.timeSteps);
    }
}
