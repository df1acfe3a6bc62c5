package chaoslab.instruments.internal.virtual.serve;

import static chaoslab.instruments.internal.transport.Libc.C;

import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.transport.Libc;
import chaoslab.instruments.internal.transport.SerialAddress;
import chaoslab.instruments.internal.virtual.VirtualPort;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.util.Arrays;

/** The master side of a pseudo-terminal, whose other side a client opens as a serial port. */
final class TerminalServer implements Server {
    private static final short READABLE = 1;
    private static final short WRITABLE = 4;
    private static final int PIECE = 4096;
    private static final int SLICE_MILLIS = 100;
    /** After this many slices without progress, a half-sent message or an unread reply is given up. */
    private static final int MOST_IDLE_SLICES = 20;

    private static final int INPUT_QUEUE = Platform.isMac() ? 1 : 0;

    private final VirtualPort instrument;
    private final int master;
    /** Held open, or the master would fail each time that a client closes its side. */
    private final int slave;

    private final String path;
    private final Memory pollRequest = new Memory(8);
    private volatile boolean closed;

    TerminalServer(VirtualPort instrument) throws IOException {
        this.instrument = instrument;
        master = check(C.posix_openpt(Libc.READ_WRITE | Libc.NOT_CONTROLLING | Libc.NON_BLOCKING));
        check(C.grantpt(master));
        check(C.unlockpt(master));
        synchronized (TerminalServer.class) {
            path = C.ptsname(master);
        }
        slave = check(C.open(path, Libc.READ_WRITE | Libc.NOT_CONTROLLING));
        try (Memory settings = new Memory(256)) {
            check(C.tcgetattr(slave, settings));
            C.cfmakeraw(settings);
            check(C.tcsetattr(slave, 0, settings));
        }
        TcpServer.inBackground(this::serve);
    }

    @Override
    public Address address() {
        return new SerialAddress(path);
    }

    @Override
    public void close() {
        closed = true;
    }

    private void serve() {
        VirtualPort.Connection connection = instrument.connect(this::send);
        byte[] buffer = new byte[PIECE];
        for (int idle = 0; !closed; ) {
            int count = ready(READABLE)
                    ? C.read(master, buffer, new NativeLong(PIECE)).intValue()
                    : 0;
            idle = count > 0 ? 0 : idle + 1;
            try {
                if (count > 0) connection.receive(buffer, count);
                // Only a block can swallow later messages, and no client pauses so long inside one.
                if (idle == 10 * MOST_IDLE_SLICES) connection = instrument.connect(this::send);
            } catch (IOException abandoned) {
                C.tcflush(slave, INPUT_QUEUE);
            }
        }
        C.close(slave);
        C.close(master);
    }

    private void send(byte[] reply) throws IOException {
        for (int sent = 0, idle = 0; sent < reply.length; ) {
            if (closed || idle == MOST_IDLE_SLICES) throw new IOException("nobody reads the reply");
            byte[] piece = Arrays.copyOfRange(reply, sent, Math.min(reply.length, sent + PIECE));
            int count = ready(WRITABLE)
                    ? C.write(master, piece, new NativeLong(piece.length)).intValue()
                    : 0;
            idle = count > 0 ? 0 : idle + 1;
            sent += Math.max(0, count);
        }
    }

    private boolean ready(short event) {
        pollRequest.setInt(0, master);
        pollRequest.setShort(4, event);
        return C.poll(pollRequest, new NativeLong(1), SLICE_MILLIS) > 0;
    }

    private static int check(int result) throws IOException {
        if (result < 0) throw new IOException("no pseudo-terminal can be made (error " + Native.getLastError() + ")");
        return result;
    }
}
