package chaoslab.protocol.internal.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the commands of one message in turn, so that those before a syntax error still take effect. */
final class MessageParser {
    private static final int LONGEST_MNEMONIC = 12;
    private static final int LONGEST_HEADER = 256;
    private static final Pattern MNEMONIC = Pattern.compile("\\*?[A-Z][A-Z0-9_]*");

    /** One character per byte, so that blocks pass unchanged. */
    private final String text;

    private int at;
    private String path = ":";

    /** @param header in upper case from the root, without the question mark */
    record Command(String header, boolean query, List<Argument> arguments) {}

    MessageParser(byte[] message) {
        text = new String(message, ISO_8859_1);
    }

    boolean hasNext() {
        while (skipSpace() && text.charAt(at) == ';') at++;
        return at < text.length();
    }

    Command next() {
        int start = at;
        while (at < text.length() && text.charAt(at) > ' ' && text.charAt(at) != ';') at++;
        String typed = text.substring(start, at).toUpperCase(Locale.ROOT);
        boolean query = typed.endsWith("?");
        return new Command(fromRoot(query ? typed.substring(0, typed.length() - 1) : typed), query, arguments());
    }

    private String fromRoot(String header) {
        if (header.length() > LONGEST_HEADER) throw ScpiError.MNEMONIC_TOO_LONG.refusal();
        if (!header.matches("[\\w:*]*")) throw ScpiError.INVALID_CHARACTER.refusal();
        for (String mnemonic : header.substring(header.startsWith(":") ? 1 : 0).split(":", -1)) {
            if (!MNEMONIC.matcher(mnemonic).matches()) throw ScpiError.SYNTAX.refusal();
            if (mnemonic.replaceAll("\\d+$", "").length() > LONGEST_MNEMONIC)
                throw ScpiError.MNEMONIC_TOO_LONG.refusal();
        }
        if (header.startsWith("*")) return header;
        String whole = header.startsWith(":") ? header : path + header;
        path = whole.substring(0, whole.lastIndexOf(':') + 1);
        return whole;
    }

    private List<Argument> arguments() {
        List<Argument> arguments = new ArrayList<>();
        while (skipSpace() && text.charAt(at) != ';') {
            if (!arguments.isEmpty()) {
                if (text.charAt(at++) != ',') throw ScpiError.INVALID_SEPARATOR.refusal();
                if (!skipSpace()) throw ScpiError.MISSING_PARAMETER.refusal();
            }
            arguments.add(
                    switch (text.charAt(at)) {
                        case '"', '\'' -> string();
                        case '#' -> block();
                        default -> bare();
                    });
        }
        return arguments;
    }

    private Argument bare() {
        int start = at;
        while (at < text.length() && text.charAt(at) != ',' && text.charAt(at) != ';') at++;
        if (at == start) throw ScpiError.MISSING_PARAMETER.refusal();
        return new Argument(Argument.Kind.BARE, text.substring(start, at).trim());
    }

    private Argument string() {
        char quote = text.charAt(at);
        StringBuilder content = new StringBuilder();
        while (true) {
            int end = text.indexOf(quote, at + 1);
            if (end < 0) throw ScpiError.INVALID_STRING.refusal();
            content.append(text, at + 1, end);
            at = end + 1;
            if (at == text.length() || text.charAt(at) != quote)
                return new Argument(Argument.Kind.STRING, content.toString());
            content.append(quote);
        }
    }

    private Argument block() {
        int digits = number(at + 1, 1);
        int start = at + 2 + digits;
        int length = digits == 0 ? text.length() - start : number(at + 2, digits);
        if (length > text.length() - start) throw ScpiError.INVALID_BLOCK.refusal();
        at = start + length;
        return new Argument(Argument.Kind.BLOCK, text.substring(start, at));
    }

    private int number(int from, int digits) {
        if (from + digits > text.length()
                || !text.substring(from, from + digits).matches("\\d+")) throw ScpiError.INVALID_BLOCK.refusal();
        return Integer.parseInt(text, from, from + digits, 10);
    }

    private boolean skipSpace() {
        while (at < text.length() && text.charAt(at) <= ' ') at++;
        return at < text.length();
    }
}
