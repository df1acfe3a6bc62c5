package chaoslab.instruments.internal.scpi;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * A command, and the query that shows whether it took effect.
 *
 * @param wanted the expected reply, in words for a message
 * @param data raw bytes that follow the command
 */
public record Setting(String command, byte[] data, String query, String wanted, Predicate<String> accepts, Need need) {
    private static final double ROUNDING = 1e-3;

    public enum Need {
        REQUIRED,
        /** Some models or firmware lack it. Where it exists, it must take effect. */
        IF_SUPPORTED,
        /** The instrument may choose otherwise, and its choice will do. */
        PREFERRED
    }

    public Setting(String command, String query, String wanted, Predicate<String> accepts) {
        this(command, new byte[0], query, wanted, accepts, Need.REQUIRED);
    }

    /** A number that follows from the commands before it. */
    public static Setting check(String query, double value, double tolerance) {
        return new Setting("", query, Numbers.format(value), reply -> near(reply, value, tolerance));
    }

    public Setting ifSupported() {
        return new Setting(command, data, query, wanted, accepts, Need.IF_SUPPORTED);
    }

    public Setting preferred() {
        return new Setting(command, data, query, wanted, accepts, Need.PREFERRED);
    }

    /** A command that ends in a definite-length block. */
    public static Setting upload(String start, byte[] block) {
        String count = Integer.toString(block.length);
        return new Setting(start + "#" + count.length() + count, block, "", "", reply -> true, Need.REQUIRED);
    }

    /** A command with no state to read back. */
    public static Setting action(String command) {
        return new Setting(command, "", "", reply -> true);
    }

    /** The reply may be the word or a longer or shorter form of it. */
    public static Setting word(String header, String word) {
        return new Setting(header + " " + word, header + "?", word, reply -> sameWord(lastWord(reply), word));
    }

    public static Setting flag(String header, boolean on) {
        String word = on ? "ON" : "OFF";
        return new Setting(
                header + " " + word,
                header + "?",
                word,
                reply -> List.of(word, on ? "1" : "0").contains(lastWord(reply)));
    }

    public static Setting real(String header, double value) {
        return real(header, value, ROUNDING * Math.abs(value));
    }

    public static Setting real(String header, double value, double tolerance) {
        String number = Double.isInfinite(value) ? "INF" : Numbers.format(value);
        return new Setting(header + " " + number, header + "?", number, reply -> near(reply, value, tolerance));
    }

    public static boolean near(String reply, double value, double tolerance) {
        return Numbers.parse(reply).stream()
                .anyMatch(read ->
                        read == value || (Double.isFinite(value) && Math.abs(read - value) <= tolerance + 1e-12));
    }

    public Setting sentAs(String otherCommand) {
        return new Setting(otherCommand, data, query, wanted, accepts, need);
    }

    private static String lastWord(String reply) {
        return reply.substring(reply.lastIndexOf(' ') + 1).replace("\"", "").toUpperCase(Locale.ROOT);
    }

    private static boolean sameWord(String reply, String word) {
        String sent = word.toUpperCase(Locale.ROOT);
        String a = reply.replaceAll("\\d+$", "");
        String b = sent.replaceAll("\\d+$", "");
        boolean sameNumber = reply.substring(a.length()).equals(sent.substring(b.length()));
        return sameNumber
                && (a.equals(b) || (Math.min(a.length(), b.length()) >= 3 && (a.startsWith(b) || b.startsWith(a))));
    }
}
