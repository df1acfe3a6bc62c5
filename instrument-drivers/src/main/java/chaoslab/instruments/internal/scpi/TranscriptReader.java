package chaoslab.instruments.internal.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chaoslab.core.error.InvalidInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One instrument's part of a written transcript, message by message. */
final class TranscriptReader implements AutoCloseable {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(x\\p{XDigit}{2}|.?)");

    private final BufferedReader lines;
    private final String instrument;
    private int number;
    private @Nullable Entry ahead;

    record Entry(int line, Transcript.Event event, byte[] bytes) {
        String text() {
            return new String(bytes, ISO_8859_1);
        }
    }

    TranscriptReader(BufferedReader lines, String instrument) {
        this.lines = lines;
        this.instrument = instrument;
    }

    Optional<Entry> peek() throws IOException {
        while (ahead == null) {
            String line = lines.readLine();
            if (line == null) break;
            number++;
            if (line.startsWith(instrument + " ")) ahead = parse(line.substring(instrument.length() + 1));
        }
        return Optional.ofNullable(ahead);
    }

    /** Removes and returns the next message, if it is as wanted. */
    Optional<Entry> take(Predicate<Entry> wanted) throws IOException {
        Optional<Entry> next = peek().filter(wanted);
        if (next.isPresent()) ahead = null;
        return next;
    }

    @Override
    public void close() {
        try {
            lines.close();
        } catch (IOException onlyRead) {
            // Nothing was written, so nothing is lost.
        }
    }

    private Entry parse(String line) {
        Transcript.Event event = Stream.of(Transcript.Event.values())
                .filter(each -> line.startsWith(each.mark() + " "))
                .findFirst()
                .orElseThrow(this::damaged);
        String text = line.substring(2);
        if (!text.startsWith(TranscriptWriter.PACKED))
            return new Entry(
                    number,
                    event,
                    ESCAPE.matcher(text)
                            .replaceAll(escape -> Matcher.quoteReplacement(unescape(escape.group(1))))
                            .getBytes(ISO_8859_1));
        try {
            return new Entry(
                    number, event, Base64.getDecoder().decode(text.substring(TranscriptWriter.PACKED.length())));
        } catch (IllegalArgumentException notBase64) {
            throw damaged();
        }
    }

    private String unescape(String code) {
        if (code.length() == 3) return Character.toString(HexFormat.fromHexDigits(code, 1, 3));
        return switch (code) {
            case "n" -> "\n";
            case "\\" -> code;
            case "." ->
                throw new InvalidInputException(
                        "Line " + number + " of the transcript is cut short.", "Take the run again with --record.");
            default -> throw damaged();
        };
    }

    private InvalidInputException damaged() {
        return new InvalidInputException(
                "Line " + number + " of the transcript is damaged.", "Use the file as chaoslab wrote it.");
    }
}
