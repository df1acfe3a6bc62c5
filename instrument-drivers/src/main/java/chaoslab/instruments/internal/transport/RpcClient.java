package chaoslab.instruments.internal.transport;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Optional;

/** Calls one ONC RPC program over TCP. A reply to a call that was given up is passed over. */
final class RpcClient implements AutoCloseable {
    /** How long a record that has begun may pause. */
    private static final int STALL_MILLIS = 5000;

    private static final int MOST_OLD_REPLIES = 100;

    private final Socket socket;
    private final BufferedInputStream in;
    private final int program;
    private final int version;
    private int transaction;

    RpcClient(TcpAddress address, int program, int version) throws IOException {
        socket = TcpTransport.connect(address);
        in = new BufferedInputStream(socket.getInputStream());
        this.program = program;
        this.version = version;
    }

    Xdr.Reader call(int procedure, Xdr.Writer arguments, int millis) throws IOException {
        send(procedure, arguments);
        return reply(millis).orElseThrow(() -> new IOException("a VXI-11 call got no reply"));
    }

    void send(int procedure, Xdr.Writer arguments) throws IOException {
        // The four zeros are two empty authenticators.
        Xdr.Writer call = new Xdr.Writer()
                .ints(++transaction, Vxi11.CALL, Vxi11.RPC_VERSION, program, version, procedure, 0, 0, 0, 0)
                .append(arguments);
        WriteDeadline.run(0, this::close, () -> call.send(socket.getOutputStream()));
    }

    /** The results of the last call, if they begin to come within that time. */
    Optional<Xdr.Reader> reply(int millis) throws IOException {
        for (int skipped = 0; skipped < MOST_OLD_REPLIES; skipped++) {
            if (!begins(millis)) return Optional.empty();
            Xdr.Reader reply = record();
            if (reply.integer() == transaction) return Optional.of(results(reply));
        }
        throw new IOException("its VXI-11 replies answer other calls");
    }

    boolean isOpen() {
        return !socket.isClosed();
    }

    @Override
    public void close() {
        TcpTransport.close(socket);
    }

    private boolean begins(int millis) throws IOException {
        socket.setSoTimeout(millis);
        in.mark(1);
        try {
            in.read();
        } catch (SocketTimeoutException quiet) {
            return false;
        }
        in.reset();
        return true;
    }

    /** After a broken record nothing shows where the next begins, so the connection is given up. */
    private Xdr.Reader record() throws IOException {
        try {
            socket.setSoTimeout(STALL_MILLIS);
            return Xdr.Reader.receive(in, Vxi11.LARGEST_RECORD);
        } catch (IOException broken) {
            close();
            throw broken;
        }
    }

    private static Xdr.Reader results(Xdr.Reader reply) throws IOException {
        if (reply.integer() != Vxi11.REPLY || reply.integer() != 0) throw new IOException("it denies the RPC call");
        reply.skipAuthenticator();
        if (reply.integer() != 0) throw new IOException("it does not serve VXI-11 on that port");
        return reply;
    }
}
