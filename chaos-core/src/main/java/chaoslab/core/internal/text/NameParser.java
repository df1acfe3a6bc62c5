package chaoslab.core.internal.text;

import chaoslab.core.error.InvalidInputException;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Reads names and whole numbers as people type them. */
public final class NameParser {
    private NameParser() {}

    /** The one of {@code choices} that was meant, whatever the case, spaces and hyphens. */
    public static String choice(String typed, Collection<String> choices) {
        return choices.stream()
                .filter(choice -> plain(choice).equals(plain(typed)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        Text.quote(typed) + " is not one of the choices.", Text.suggest(typed, choices)));
    }

    public static <T> T choice(String typed, List<T> choices, Function<T, String> label) {
        List<String> labels = choices.stream().map(label).toList();
        return choices.get(labels.indexOf(choice(typed, labels)));
    }

    /** An enum constant as options and files spell it. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Takes {@code 1e6} and {@code 20k} too. */
    public static long whole(String typed, double min, double max) {
        double value = Unit.NONE.within(Unit.NONE.parse(typed), min, max);
        if (value != Math.rint(value))
            throw new InvalidInputException(Text.quote(typed) + " is not a whole number.", "Leave out the fraction.");
        return (long) value;
    }

    private static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[\\h_-]", "");
    }
}
