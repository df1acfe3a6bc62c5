package chaoslab.instruments.internal.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chaoslab.instruments.error.InstrumentException;
import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.transport.Transport;
import chaoslab.instruments.internal.transport.TransportOptions;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Stands in for an instrument in a recording that other drivers made. It ignores commands. It gives the recorded blocks
 * of samples in their order, and answers any other query as the instrument last did before the next of them.
 */
public final class RecordedAnswers extends RecordedInstrument {
    private static final String SAMPLES = "(?s).*(WAV:DATA\\?|CURV\\?|WF\\? DAT2)\\s*";

    private final Map<String, byte[]> first = new HashMap<>();
    private final Map<String, byte[]> latest = new HashMap<>();
    private Optional<Exchange> nextBlock = Optional.empty();
    private ByteBuffer reply = ByteBuffer.allocate(0);

    private record Exchange(String query, byte[] reply) {}

    public RecordedAnswers(String instrument, Address.Opener<BufferedReader> lines) throws IOException {
        super(instrument, lines.open());
        boolean hasSamples = false;
        try (TranscriptReader whole = new TranscriptReader(lines.open(), instrument)) {
            for (Optional<Exchange> next = next(whole); next.isPresent(); next = next(whole)) {
                if (next.get().query.matches(SAMPLES)) hasSamples = true;
                else first.putIfAbsent(next.get().query, next.get().reply);
            }
        }

        if (hasSamples) advance();
    }

    @Override
    public Transport open(TransportOptions options) {
        return this;
    }

    @Override
    public boolean answersOnly() {
        return true;
    }

    @Override
    public void write(byte[] message) throws IOException {
        String query = new String(message, ISO_8859_1);
        if (!query.matches(SAMPLES)) {
            reply = ByteBuffer.wrap(latest.getOrDefault(query, first.getOrDefault(query, new byte[0])));
            return;
        }
        reply = ByteBuffer.wrap(nextBlock.orElseThrow(() -> InstrumentException.fatal(
                                instrument + ": the recording holds no more captures.",
                                "The recorded run was stopped there.")
                        .of(instrument))
                .reply);
        advance();
    }

    @Override
    public int read(byte[] into) {
        int count = Math.min(into.length, reply.remaining());
        reply.get(into, 0, count);
        return count;
    }

    @Override
    public void reopen() {}

    @Override
    public String remedy() {
        return "Replay it with the version of chaoslab that recorded it.";
    }

    private void advance() throws IOException {
        for (nextBlock = next(transcript);
                nextBlock.filter(exchange -> !exchange.query.matches(SAMPLES)).isPresent();
                nextBlock = next(transcript)) latest.put(nextBlock.orElseThrow().query, nextBlock.orElseThrow().reply);
    }

    /** The next message that was answered. */
    private static Optional<Exchange> next(TranscriptReader transcript) throws IOException {
        String query = "";
        ByteArrayOutputStream reply = new ByteArrayOutputStream();
        Predicate<TranscriptReader.Entry> belongs =
                entry -> reply.size() == 0 || entry.event() == Transcript.Event.RECEIVED;
        for (Optional<TranscriptReader.Entry> entry = transcript.take(belongs);
                entry.isPresent();
                entry = transcript.take(belongs)) {
            if (entry.get().event() == Transcript.Event.SENT)
                query = entry.get().text();
            if (entry.get().event() == Transcript.Event.RECEIVED)
                reply.writeBytes(entry.get().bytes());
        }
        return reply.size() == 0 ? Optional.empty() : Optional.of(new Exchange(query, reply.toByteArray()));
    }
}
