package chaoslab.protocol.internal.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One argument of a command. Each reading refuses the command if the argument is not of that kind. */
public record Argument(Kind kind, String text) {
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:E[+-]?\\d{1,4})?) *([A-Z]*)");
    private static final Map<String, Integer> MULTIPLIERS =
            Map.of("", 0, "P", -12, "N", -9, "U", -6, "M", -3, "K", 3, "MA", 6, "G", 9);

    public enum Kind {
        BARE,
        STRING,
        BLOCK
    }

    public double real() {
        return real("");
    }

    /** A number, which may carry {@code unit} and a multiplier: M is milli, but mega in MHZ and MOHM. */
    public double real(String unit) {
        Matcher parts = NUMBER.matcher(text.toUpperCase(Locale.ROOT));
        if (kind != Kind.BARE || text.isEmpty() || Character.isLetter(text.charAt(0)))
            throw ScpiError.DATA_TYPE.refusal();
        if (!parts.matches()) throw ScpiError.INVALID_NUMBER.refusal();
        return new BigDecimal(parts.group(1))
                .scaleByPowerOfTen(exponent(parts.group(2), unit))
                .doubleValue();
    }

    /** A number within limits, or the word for one of them. */
    public double real(String unit, double min, double max) {
        double value = is("MINimum") ? min : is("MAXimum") ? max : real(unit);
        if (!(value >= min && value <= max)) throw ScpiError.OUT_OF_RANGE.refusal();
        return value;
    }

    public int integer(int min, int max) {
        return (int) Math.round(real("", min, max));
    }

    public boolean flag() {
        if (is("ON") || is("OFF")) return is("ON");
        if (!text.matches("[-+.\\d].*")) throw ScpiError.ILLEGAL_VALUE.refusal();
        return Math.round(real()) != 0;
    }

    /** Whether this is the short or the long form of a word written like {@code POSitive}. */
    public boolean is(String word) {
        return kind == Kind.BARE && (text.equalsIgnoreCase(word) || text.equalsIgnoreCase(Replies.shortForm(word)));
    }

    /** The short form of the one of {@code words} that this is. */
    public String word(String... words) {
        return Replies.shortForm(choice(List.of(words), word -> word));
    }

    public <T> T choice(List<T> choices, Function<T, String> word) {
        return choices.stream()
                .filter(choice -> is(word.apply(choice)))
                .findFirst()
                .orElseThrow(ScpiError.ILLEGAL_VALUE::refusal);
    }

    public byte[] block() {
        if (kind != Kind.BLOCK) throw ScpiError.DATA_TYPE.refusal();
        return text.getBytes(ISO_8859_1);
    }

    private static int exponent(String suffix, String unit) {
        if (suffix.isEmpty()) return 0;
        if (unit.isEmpty()) throw ScpiError.SUFFIX_NOT_ALLOWED.refusal();
        Integer exponent =
                suffix.endsWith(unit) ? MULTIPLIERS.get(suffix.substring(0, suffix.length() - unit.length())) : null;
        if (exponent == null) throw ScpiError.INVALID_SUFFIX.refusal();
        return suffix.equals("MHZ") || suffix.equals("MOHM") ? 6 : exponent;
    }
}
