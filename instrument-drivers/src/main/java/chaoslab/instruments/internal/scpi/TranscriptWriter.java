package chaoslab.instruments.internal.scpi;

import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Writes a transcript as text, one message a line: the instrument, a mark for the direction, the escaped bytes. */
public final class TranscriptWriter implements Transcript {
    private static final String CUT = "\\...(";
    static final String PACKED = "\\base64:";
    private static final int LONGEST_SHOWN = 400;
    private static final int START_SHOWN = 24;

    private final Consumer<String> lines;
    private final boolean whole;

    /** @param whole whether long messages are kept in full, as a replay needs them */
    public TranscriptWriter(Consumer<String> lines, boolean whole) {
        this.lines = lines;
        this.whole = whole;
    }

    @Override
    public void record(String instrument, Event event, byte[] bytes) {
        lines.accept(instrument + " " + event.mark() + " " + text(bytes));
    }

    private String text(byte[] bytes) {
        if (bytes.length <= LONGEST_SHOWN) return escape(bytes);
        if (whole) return PACKED + Base64.getEncoder().encodeToString(bytes);
        return escape(Arrays.copyOf(bytes, START_SHOWN)) + CUT + bytes.length + " bytes)";
    }

    private static String escape(byte[] bytes) {
        StringBuilder text = new StringBuilder();
        for (byte next : bytes) {
            if (next == '\\') text.append("\\\\");
            else if (next == '\n') text.append("\\n");
            else if (next >= ' ' && next <= '~') text.append((char) next);
            else text.append("\\x").append(HexFormat.of().toHexDigits(next));
        }
        return text.toString();
    }
}
