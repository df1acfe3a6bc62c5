package chaoslab.instruments.internal.scpi;

import static java.nio.charset.StandardCharsets.US_ASCII;

import chaoslab.instruments.internal.transport.Transport;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** One instrument's link, with everything that passes over it written to a transcript. */
final class RecordingTransport {
    private final Transport link;
    private final ReplyReader replies;
    private final String name;
    private Transcript transcript;
    private int gapMillis;
    private boolean paced;

    RecordingTransport(Endpoint endpoint, Transport link, Transcript transcript) {
        name = endpoint.name();
        this.link = link;
        this.transcript = transcript;
        replies = new ReplyReader(
                link, endpoint.options().timeoutSeconds(), bytes -> record(Transcript.Event.RECEIVED, bytes));
    }

    ReplyReader replies() {
        return replies;
    }

    Transport link() {
        return link;
    }

    void leaveBetweenCommands(int millis) {
        gapMillis = millis;
    }

    void pace() {
        paced = true;
    }

    <T> T unrecorded(Supplier<T> work) {
        Transcript kept = transcript;
        transcript = Transcript.NONE;
        try {
            return work.get();
        } finally {
            transcript = kept;
        }
    }

    void write(String line) throws IOException {
        write((line + "\n").getBytes(US_ASCII));
    }

    void write(byte[] message) throws IOException {
        if (gapMillis > 0) link.pause(gapMillis);
        record(Transcript.Event.SENT, message);
        if (paced) link.writePaced(message);
        else link.write(message);
    }

    void reopen() throws IOException {
        replies.discard();
        record(Transcript.Event.NOTE, Transcript.RECONNECTING.getBytes(US_ASCII));
        try {
            link.reopen();
        } catch (IOException failure) {
            note(failure);
            throw failure;
        }
    }

    void note(IOException failure) {
        record(Transcript.Event.NOTE, reason(failure).getBytes(US_ASCII));
    }

    static String reason(IOException failure) {
        String reason = Optional.ofNullable(failure.getMessage())
                .filter(text -> !text.isEmpty())
                .orElse("the link failed");
        return reason.substring(0, 1).toLowerCase(Locale.ROOT) + reason.substring(1);
    }

    private void record(Transcript.Event event, byte[] bytes) {
        transcript.record(name, event, bytes);
    }
}
