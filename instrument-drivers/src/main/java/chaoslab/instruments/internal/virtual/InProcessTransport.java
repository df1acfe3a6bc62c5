package chaoslab.instruments.internal.virtual;

import chaoslab.instruments.internal.transport.Transport;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Carries the same bytes as a cable would, and never waits. */
final class InProcessTransport implements Transport {
    private final VirtualPort port;
    private final Deque<ByteBuffer> replies = new ArrayDeque<>();
    private VirtualPort.Connection connection;

    InProcessTransport(VirtualPort port) {
        this.port = port;
        connection = connect();
    }

    @Override
    public void write(byte[] message) throws IOException {
        connection.receive(message, message.length);
    }

    @Override
    public int read(byte[] into) {
        ByteBuffer next = replies.peek();
        if (next == null) return 0;
        int count = Math.min(into.length, next.remaining());
        next.get(into, 0, count);
        if (!next.hasRemaining()) replies.remove();
        return count;
    }

    /** Replies that are on their way stay so, as on a serial line. */
    @Override
    public void reopen() {
        connection = connect();
    }

    @Override
    public void pause(int millis) {}

    @Override
    public void close() {
        replies.clear();
    }

    private VirtualPort.Connection connect() {
        return port.connect(bytes -> replies.add(ByteBuffer.wrap(bytes)));
    }
}
