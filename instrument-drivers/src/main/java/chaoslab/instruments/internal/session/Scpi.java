package chaoslab.instruments.internal.session;

import static java.nio.charset.StandardCharsets.US_ASCII;

import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.link.Link;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;

/**
 * A conversation with one instrument, one command a message. After any failed or cancelled exchange it gets back in step
 * before the next, so a late reply never answers another query. Not thread-safe.
 */
public final class Scpi implements AutoCloseable {
    public static final int LARGEST_BLOCK = 512 << 20;
    private static final int ATTEMPTS = 3;
    private static final int BACK_OFF_MILLIS = 300;
    private static final int USUAL_LEFTOVER = 1 << 14;

    private final Endpoint endpoint;
    private final Link link;
    private final Transcript transcript;
    private final ReplyReader replies;
    private String identityLine = "";
    private boolean inStep = true;
    private long mostLeftover = USUAL_LEFTOVER;
    private int gapMillis;
    private boolean confirmsCommands;
    private int attempts = ATTEMPTS;

    /** A line, or the payload of a block. */
    public record Reply(byte[] bytes, boolean block) {}

    private interface Read<T> {
        T run() throws IOException;
    }

    /** Takes over an open link without a word to the instrument. */
    public Scpi(Endpoint endpoint, Link link, Transcript transcript) {
        this.endpoint = endpoint;
        this.link = link;
        this.transcript = transcript;
        replies = new ReplyReader(
                link,
                endpoint.options().timeoutSeconds(),
                bytes -> transcript.record(name(), Transcript.Event.RECEIVED, bytes));
    }

    /** Opens the link and learns what is at its end, passing over whatever an earlier user left unread. */
    public static Scpi connect(Endpoint endpoint, Transcript transcript) {
        Link link;
        try {
            link = endpoint.address().open(endpoint.options());
        } catch (IOException failure) {
            transcript.record(
                    endpoint.name(), Transcript.Event.NOTE, reason(failure).getBytes(US_ASCII));
            throw unreachable(endpoint, failure);
        }
        Scpi scpi = new Scpi(endpoint, link, transcript);
        try {
            scpi.identify();
            return scpi;
        } catch (RuntimeException failure) {
            link.close();
            throw failure;
        }
    }

    public String name() {
        return endpoint.name();
    }

    public Identity identity() {
        return Identity.parse(identityLine).orElseThrow();
    }

    /** For instruments that lose commands which follow each other too closely. */
    public void leaveBetweenCommands(int millis) {
        gapMillis = millis;
    }

    /** For an instrument whose small input buffer has no flow control to guard it. */
    public void waitForEachCommand() {
        confirmsCommands = true;
    }

    /** From now on it reconnects only once, so that giving up on a dead bench does not take minutes. */
    public void losePatience() {
        attempts = 1;
    }

    public void pause(int millis) {
        Cancellation.check();
        link.pause(millis);
    }

    public void send(String command) {
        send(command, new byte[0]);
    }

    /** Sends {@code start} and then raw bytes, as one message. */
    public void send(String start, byte[] data) {
        exchange(start, message(start, data), () -> true);
        if (confirmsCommands) query("*OPC?");
    }

    public String query(String query) {
        return exchange(query, message(query, new byte[0]), replies::line);
    }

    public double queryReal(String query) {
        String reply = query(query);
        return Numbers.parse(reply).orElseThrow(() -> unexpected(query, reply));
    }

    /** A block's payload. The dialect sends {@code lineFeeds} line ends after it. */
    public byte[] queryBlock(String query, long mostBytes, int lineFeeds) {
        if (mostBytes > LARGEST_BLOCK)
            throw InstrumentFault.lasting(
                    name() + ": the record passes the limit of 512 MB for a block.", "Use a smaller memory depth.");
        mostLeftover = USUAL_LEFTOVER + mostBytes;
        return exchange(query, message(query, new byte[0]), () -> replies.block((int) mostBytes, lineFeeds));
    }

    /** For a query typed by hand, whose reply may be a line or a block. */
    public Reply queryAny(String query) {
        return exchange(query, message(query, new byte[0]), () -> replies.lineOrBlock(LARGEST_BLOCK));
    }

    /** Makes it get back in step before the next exchange. */
    public void distrust() {
        inStep = false;
    }

    /** For a reply that came whole but makes no sense, which may mean that it answered another query. */
    public InstrumentFault unexpected(String query, String reply) {
        distrust();
        return InstrumentFault.passing(
                name() + ": " + Text.quote(query) + " was answered " + Text.quote(reply) + ".",
                "Check that the model is one that chaoslab knows, and that no other program is talking to it.");
    }

    @Override
    public void close() {
        link.close();
    }

    private <T> T exchange(String command, byte[] message, Read<T> read) {
        Cancellation.check();
        if (!inStep || replies.hasUnread()) getBackInStep();
        inStep = false;
        try {
            write(message);
            T reply = read.run();
            inStep = true;
            return reply;
        } catch (IOException failure) {
            note(failure);
            throw InstrumentFault.passing(
                    name() + ": " + Text.quote(command) + " failed: " + reason(failure) + ".",
                    failure instanceof ReplyReader.Silence
                            ? "Check the link, and that this model has the command; for a slow instrument raise "
                                    + name() + ".timeout."
                            : endpoint.address().remedy());
        }
    }

    private void identify() {
        try {
            identityLine = askIdentity();
        } catch (IOException first) {
            // An earlier user's half-sent message may have swallowed the query.
            note(first);
            getBackInStep();
        }
    }

    private String askIdentity() throws IOException {
        write("*IDN?\n".getBytes(US_ASCII));
        return replies.skipTo(line -> Identity.parse(line).isPresent(), 1 << 20);
    }

    /** Instruments answer in order, so once the identity and then a 1 have come, nothing older is on its way. */
    private void getBackInStep() {
        inStep = false;
        for (int attempt = 1; !inStep; attempt++) {
            try {
                replies.discard();
                transcript.record(name(), Transcript.Event.NOTE, Transcript.RECONNECTING.getBytes(US_ASCII));
                link.reopen();
                if (identityLine.isEmpty()) {
                    identityLine = askIdentity();
                } else {
                    write("*IDN?\n".getBytes(US_ASCII));
                    replies.skipTo(line -> line.endsWith(identityLine.replaceFirst("^\\*IDN ", "")), mostLeftover);
                }
                write("*OPC?\n".getBytes(US_ASCII));
                replies.skipTo(line -> line.matches("(\\*OPC )?\\+?1"), USUAL_LEFTOVER);
                inStep = true;
            } catch (IOException failure) {
                note(failure);
                if (attempt >= attempts || identityLine.isEmpty()) {
                    losePatience();
                    throw unreachable(endpoint, failure);
                }
                pause(attempt * BACK_OFF_MILLIS);
            }
        }
    }

    private void write(byte[] message) throws IOException {
        if (gapMillis > 0) link.pause(gapMillis);
        transcript.record(name(), Transcript.Event.SENT, message);
        link.write(message);
    }

    private void note(IOException failure) {
        transcript.record(name(), Transcript.Event.NOTE, reason(failure).getBytes(US_ASCII));
    }

    private static byte[] message(String text, byte[] data) {
        if (!text.matches("[ -~\\t]*"))
            throw new BadInput(
                    Text.quote(text) + " holds a line break or a character outside ASCII.",
                    "Send one plain line at a time.");
        return ByteBuffer.allocate(text.length() + data.length + 1)
                .put(text.getBytes(US_ASCII))
                .put(data)
                .put((byte) '\n')
                .array();
    }

    private static InstrumentFault unreachable(Endpoint endpoint, IOException failure) {
        return InstrumentFault.lasting(
                endpoint.name() + ": nothing answers at " + endpoint.address() + " (" + reason(failure) + ").",
                endpoint.address().remedy(),
                failure);
    }

    private static String reason(IOException failure) {
        String reason = Optional.ofNullable(failure.getMessage())
                .filter(text -> !text.isEmpty())
                .orElse("the link failed");
        return reason.substring(0, 1).toLowerCase(Locale.ROOT) + reason.substring(1);
    }
}
