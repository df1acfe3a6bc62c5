package chaoslab.instruments.internal.scpi;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The models that one kind of driver knows. The first entry that matches wins. */
public record ModelRegistry<T>(List<Entry<T>> entries) {
    /**
     * @param dialect its name in a bench file
     * @param makers matches a part of the maker's name, in any case
     * @param models matches the model, as it is or in its {@link #plain} form
     * @param make is given the plain form of the model, which may be any if the dialect was forced
     */
    public record Entry<T>(String dialect, String makers, String models, Function<String, T> make) {
        /** Model numbers repeat from maker to maker. */
        public boolean matches(Identity identity) {
            return matchesMaker(identity) && matchesModel(identity);
        }

        public boolean matchesMaker(Identity identity) {
            return Pattern.compile(makers, Pattern.CASE_INSENSITIVE)
                    .matcher(identity.maker())
                    .find();
        }

        public boolean matchesModel(Identity identity) {
            return Stream.of(plain(identity), identity.model())
                    .anyMatch(Pattern.compile(models, Pattern.CASE_INSENSITIVE).asMatchPredicate());
        }
    }

    public List<String> dialects() {
        return entries.stream().map(Entry::dialect).distinct().toList();
    }

    public Optional<T> find(Identity identity) {
        return entry(identity, Optional.empty()).map(entry -> entry.make.apply(plain(identity)));
    }

    /** Picks by the identity; with a {@code forced} dialect, the entry of that dialect which fits the model best. */
    public Optional<Entry<T>> entry(Identity identity, Optional<String> forced) {
        return entries.stream()
                .filter(entry -> forced.map(entry.dialect::equals).orElseGet(() -> entry.matches(identity)))
                .min(Comparator.comparing(entry -> !entry.matchesModel(identity)));
    }

    /** The model in upper case, without spaces or hyphens. */
    public static String plain(Identity identity) {
        return identity.model().toUpperCase(Locale.ROOT).replaceAll("[ -]", "");
    }
}
