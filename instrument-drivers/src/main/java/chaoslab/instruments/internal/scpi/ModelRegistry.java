package chaoslab.instruments.internal.scpi;

import chaoslab.core.internal.text.Text;
import chaoslab.instruments.error.InstrumentException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The models that one kind of driver knows. */
public final class ModelRegistry<T> {
    private final String kind;
    private final List<Entry<T>> entries;

    /**
     * @param dialect its name in a bench file
     * @param makers matches a part of the maker's name, in upper case
     * @param models matches the model in upper case, without spaces or hyphens
     * @param make is given that form of the model, which may be any if the dialect was forced
     */
    public record Entry<T>(String dialect, String makers, String models, Function<String, T> make) {
        /** Model numbers repeat from maker to maker. */
        private boolean matches(Identity identity) {
            return identity.maker().toUpperCase(Locale.ROOT).matches(".*(" + makers + ").*")
                    && plain(identity).matches(models);
        }
    }

    public ModelRegistry(String kind, List<Entry<T>> entries) {
        this.kind = kind;
        this.entries = entries;
    }

    public List<String> dialects() {
        return entries.stream().map(Entry::dialect).toList();
    }

    public Optional<T> find(Identity identity) {
        return entries.stream()
                .filter(entry -> entry.matches(identity))
                .findFirst()
                .map(entry -> entry.make.apply(plain(identity)));
    }

    /** Picks by the identity, or takes the {@code forced} dialect. */
    public T choose(ScpiSession scpi, Optional<String> forced) {
        String model = plain(scpi.identity());
        return entries.stream()
                .filter(entry -> forced.map(entry.dialect::equals).orElseGet(() -> entry.matches(scpi.identity())))
                .findFirst()
                .orElseThrow(() -> InstrumentException.fatal(
                        scpi.name() + ": " + Text.quote(scpi.identity().toString()) + " is not a " + kind
                                + " that chaoslab knows.",
                        "Check the address. If it takes a known family's commands, set " + scpi.name()
                                + ".dialect to one of: " + String.join(", ", dialects()) + "."))
                .make
                .apply(model);
    }

    private static String plain(Identity identity) {
        return identity.model().toUpperCase(Locale.ROOT).replaceAll("[ -]", "");
    }
}
