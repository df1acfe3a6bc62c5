package chaoslab.instruments.internal.scpi;

import chaoslab.core.internal.text.Text;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers on the wire. */
public final class Numbers {
    /** Some firmware repeats the header and adds a unit however it is told not to. */
    private static final Pattern REPLY = Pattern.compile(
            "(?:[:*A-Za-z][\\w:]* )?([+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d{1,3})?)([kKMG]?)(?:V|Vrms|S|s|HZ|Hz|Sa/s|Sa|pts)?");

    private static final double NO_VALUE = 9e37;

    private Numbers() {}

    /** The codes for infinity and for a failed measurement all read as infinite. */
    public static OptionalDouble parse(String reply) {
        Matcher parts = REPLY.matcher(reply.strip());
        if (reply.length() > 100 || !parts.matches()) return OptionalDouble.empty();
        int thousands =
                parts.group(2).isEmpty() ? 0 : 1 + "KMG".indexOf(parts.group(2).toUpperCase(Locale.ROOT));
        double value =
                new BigDecimal(parts.group(1)).scaleByPowerOfTen(3 * thousands).doubleValue();
        return OptionalDouble.of(Math.abs(value) >= NO_VALUE ? Double.POSITIVE_INFINITY : value);
    }

    public static String format(double value) {
        return Text.significant(value, 10).replace('e', 'E');
    }
}
