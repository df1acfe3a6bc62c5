package chaoslab.instruments.internal.virtual.serve;

import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.virtual.VirtualPort;
import java.io.IOException;
import java.net.InetAddress;

/** One virtual instrument, served from background threads until closed. */
public interface Server extends AutoCloseable {
    Address address();

    @Override
    void close();

    /** On a free port. */
    static Server onTcp(VirtualPort instrument, InetAddress where) throws IOException {
        return onTcp(instrument, where, 0);
    }

    static Server onTcp(VirtualPort instrument, InetAddress where, int port) throws IOException {
        TcpServer.Session rawSocket = (in, out) -> {
            VirtualPort.Connection connection = instrument.connect(out::write);
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = in.read(buffer)) >= 0; ) connection.receive(buffer, count);
        };
        return new TcpServer(rawSocket, where, port);
    }

    /** On a new pseudo-terminal; Linux and macOS only. */
    static Server onTerminal(VirtualPort instrument) throws IOException {
        try {
            return new TerminalServer(instrument);
        } catch (LinkageError noPosix) {
            throw new IOException(
                    "pseudo-terminals need Linux or macOS, and a temporary folder that allows programs", noPosix);
        }
    }
}
