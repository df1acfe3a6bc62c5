package chaoslab.instruments.internal.virtual.serve;

import static java.nio.charset.StandardCharsets.US_ASCII;

import chaoslab.instruments.internal.transport.Vxi11;
import chaoslab.instruments.internal.transport.Xdr;
import chaoslab.instruments.internal.virtual.VirtualPort;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The links of one client's connection, which end with it. */
final class Vxi11Core {
    private static final int MOST_LINKS = 16;
    /** Small, as on real instruments, so that an upload comes in pieces. */
    private static final int LARGEST_WRITE = 4096;

    private final List<VirtualPort> instruments;
    private final Map<Integer, Link> links = new HashMap<>();
    private int nextNumber;

    Vxi11Core(List<VirtualPort> instruments) {
        this.instruments = instruments;
    }

    Xdr.Writer answer(int procedure, Xdr.Reader call) throws IOException {
        if (procedure == Vxi11.CREATE_LINK) return create(call);
        int number = call.integer();
        Link link = links.get(number);
        if (link == null) return error(procedure, Vxi11.BAD_LINK);
        switch (procedure) {
            case Vxi11.WRITE -> {
                return link.write(call);
            }
            case Vxi11.READ -> {
                return link.read(call);
            }
            case Vxi11.READ_STATUS_BYTE -> {
                return link.statusByte();
            }
            case Vxi11.CLEAR -> links.put(number, new Link(link.instrument));
            case Vxi11.DESTROY_LINK -> links.remove(number);
            case Vxi11.REMOTE, Vxi11.LOCAL -> {}
            default -> {
                return error(procedure, Vxi11.NOT_SUPPORTED);
            }
        }
        return new Xdr.Writer().ints(0);
    }

    private Xdr.Writer create(Xdr.Reader call) throws IOException {
        // The client's number, and its wish for a lock with that one's timeout.
        call.skip(3);
        String name = new String(call.opaque(), US_ASCII);
        int index = name.matches("(?i)inst\\d") ? name.charAt(4) - '0' : Integer.MAX_VALUE;
        if (index >= instruments.size()) return error(Vxi11.CREATE_LINK, Vxi11.NOT_ACCESSIBLE);
        if (links.size() == MOST_LINKS) return error(Vxi11.CREATE_LINK, Vxi11.OUT_OF_RESOURCES);
        links.put(nextNumber, new Link(instruments.get(index)));
        return new Xdr.Writer().ints(0, nextNumber++, 0, LARGEST_WRITE);
    }

    /** A failure still has all the fields of its procedure's reply. */
    private static Xdr.Writer error(int procedure, int code) {
        int others = switch (procedure) {
            case Vxi11.CREATE_LINK -> 3;
            case Vxi11.READ -> 2;
            case Vxi11.WRITE, Vxi11.READ_STATUS_BYTE -> 1;
            default -> 0;
        };
        return new Xdr.Writer().ints(code).ints(new int[others]);
    }

    private static final class Link {
        private static final int MESSAGE_AVAILABLE = 16;

        private final VirtualPort instrument;
        private final Deque<ByteBuffer> unread = new ArrayDeque<>();
        private final VirtualPort.Connection connection;

        Link(VirtualPort instrument) {
            this.instrument = instrument;
            connection = instrument.connect(this::deliver);
        }

        /** As IEEE 488.2 has it, a new message discards an unread reply. */
        Xdr.Writer write(Xdr.Reader call) throws IOException {
            call.skip(2);
            boolean last = (call.integer() & Vxi11.END_FLAG) != 0;
            byte[] data = call.opaque();
            unread.clear();
            connection.receive(data, data.length);
            if (last) connection.endMessage();
            return new Xdr.Writer().ints(0, data.length);
        }

        /** A virtual instrument answers at once or never, so a timeout is not waited out. */
        Xdr.Writer read(Xdr.Reader call) throws IOException {
            long size = Integer.toUnsignedLong(call.integer());
            call.skip(2);
            boolean stops = (call.integer() & Vxi11.CHARACTER_FLAG) != 0;
            byte stop = (byte) call.integer();
            ByteBuffer reply = unread.peek();
            if (reply == null) return error(Vxi11.READ, Vxi11.TIMEOUT);
            int count = (int) Math.min(size, Math.min(reply.remaining(), Vxi11.LARGEST_PIECE));
            int reason = 0;
            for (int i = 0; stops && i < count; i++) {
                if (reply.get(reply.position() + i) != stop) continue;
                count = i + 1;
                reason = Vxi11.CHARACTER_REASON;
            }
            byte[] data = new byte[count];
            reply.get(data);
            if (!reply.hasRemaining()) unread.remove();
            if (count == size) reason |= Vxi11.COUNT_REASON;
            if (unread.isEmpty()) reason |= Vxi11.END_REASON;
            return new Xdr.Writer().ints(0, reason).opaque(data);
        }

        Xdr.Writer statusByte() {
            return new Xdr.Writer().ints(0, unread.isEmpty() ? 0 : MESSAGE_AVAILABLE);
        }

        /** A client that asks without ever reading must not fill the memory. */
        private void deliver(byte[] bytes) throws IOException {
            if (unread.stream().mapToLong(ByteBuffer::capacity).sum() > 64 << 20)
                throw new IOException("nobody reads the replies");
            unread.add(ByteBuffer.wrap(bytes));
        }
    }
}
