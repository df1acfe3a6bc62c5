package chaoslab.instruments.internal.virtual.serve;

import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.transport.Vxi11;
import chaoslab.instruments.internal.transport.Vxi11Address;
import chaoslab.instruments.internal.transport.Xdr;
import chaoslab.instruments.internal.virtual.VirtualPort;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.util.List;
import java.util.OptionalInt;

/** Virtual instruments as the devices inst0, inst1 and so on of one host. One port serves the portmapper and the core. */
public final class Vxi11Server implements AutoCloseable {
    private static final int SUCCESS = 0;
    private static final int NO_PROGRAM = 1;
    private static final int OTHER_VERSION = 2;
    private static final int NO_PROCEDURE = 3;

    private final List<VirtualPort> instruments;
    private final TcpServer listener;

    /** @param port zero for a free one */
    public Vxi11Server(List<VirtualPort> instruments, InetAddress where, int port) throws IOException {
        this.instruments = instruments;
        listener = new TcpServer(this::serve, where, port);
    }

    public int port() {
        return listener.address().port();
    }

    public Address address(VirtualPort instrument) {
        return new Vxi11Address(
                listener.address().host(), OptionalInt.empty(), "inst" + instruments.indexOf(instrument));
    }

    @Override
    public void close() {
        listener.close();
    }

    private void serve(InputStream socket, OutputStream out) throws IOException {
        InputStream in = new BufferedInputStream(socket);
        Vxi11Core core = new Vxi11Core(instruments);
        while (true) {
            Xdr.Reader call = Xdr.Reader.receive(in, Vxi11.LARGEST_RECORD);
            int transaction = call.integer();
            if (call.integer() != Vxi11.CALL || call.integer() != Vxi11.RPC_VERSION) return;
            // Accepted, with an empty authenticator.
            new Xdr.Writer()
                    .ints(transaction, Vxi11.REPLY, 0, 0, 0)
                    .append(answer(call, core))
                    .send(out);
        }
    }

    private Xdr.Writer answer(Xdr.Reader call, Vxi11Core core) throws IOException {
        int program = call.integer();
        int version = call.integer();
        int procedure = call.integer();
        call.skipAuthenticator();
        call.skipAuthenticator();
        Xdr.Writer reply = new Xdr.Writer();
        if (program != Vxi11.CORE && program != Vxi11.PORTMAPPER) return reply.ints(NO_PROGRAM);
        int served = program == Vxi11.CORE ? Vxi11.CORE_VERSION : Vxi11.PORTMAPPER_VERSION;
        if (version != served) return reply.ints(OTHER_VERSION, served, served);
        if (procedure == 0) return reply.ints(SUCCESS);
        if (program == Vxi11.CORE) return reply.ints(SUCCESS).append(core.answer(procedure, call));
        if (procedure != Vxi11.GET_PORT) return reply.ints(NO_PROCEDURE);
        boolean ours =
                call.integer() == Vxi11.CORE && call.integer() == Vxi11.CORE_VERSION && call.integer() == Vxi11.TCP;
        return reply.ints(SUCCESS, ours ? port() : 0);
    }
}
