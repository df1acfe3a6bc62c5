package chaoslab.app.config;

import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Unit;
import chaoslab.instruments.internal.io.FileProblems;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One bench setting, and how its text becomes a value.
 *
 * @param unit empty unless it is a number
 */
public record Key<T>(String name, Function<String, T> parser, Optional<Unit> unit) {
    public Key(String name, Function<String, T> parser) {
        this(name, parser, Optional.empty());
    }

    static Key<Double> real(String name, Unit unit, double min, double max) {
        return new Key<>(name, text -> unit.within(unit.parse(text), min, max), Optional.of(unit));
    }

    static Key<Integer> whole(String name, int min, int max) {
        return new Key<>(name, text -> (int) NameParser.whole(text, min, max));
    }

    static Key<Boolean> flag(String name) {
        return new Key<>(
                name, text -> NameParser.choice(text, List.of("true", "false")).equals("true"));
    }

    static Key<String> choice(String name, Collection<String> choices) {
        return new Key<>(name, text -> NameParser.choice(text, choices));
    }

    static <E extends Enum<E>> Key<E> constant(String name, E[] choices) {
        return new Key<>(name, text -> NameParser.choice(text, List.of(choices), NameParser::label));
    }

    static Key<Path> path(String name) {
        return new Key<>(name, FileProblems::path);
    }

    /** The same key, which also takes a word that stands for {@code value}. */
    Key<T> or(String word, T value) {
        return new Key<>(name, text -> text.equalsIgnoreCase(word) ? value : parser.apply(text), unit);
    }
}
