package chaoslab.instruments.internal.session;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Consumer;

/** Writes a transcript as text, one message a line: the instrument, a mark for the direction, the escaped bytes. */
public final class TranscriptWriter implements Transcript {
    private static final int LONGEST_SHOWN = 400;
    private static final int START_SHOWN = 24;

    private final Consumer<String> lines;

    public TranscriptWriter(Consumer<String> lines) {
        this.lines = lines;
    }

    @Override
    public void record(String instrument, Event event, byte[] bytes) {
        String text = bytes.length <= LONGEST_SHOWN
                ? escape(bytes)
                : escape(Arrays.copyOf(bytes, START_SHOWN)) + "\\...(" + bytes.length + " bytes)";
        lines.accept(instrument + " " + event.mark() + " " + text);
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
