package chaoslab.instruments.internal.virtual.serve;

import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.transport.TcpAddress;
import chaoslab.instruments.internal.virtual.VirtualPort;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Each client has a thread, so one that stalls holds up no other. Beyond a few, the oldest is dropped. */
final class TcpServer implements Server {
    private static final int MOST_CLIENTS = 8;

    private final VirtualPort instrument;
    private final ServerSocket listener;
    private final List<Socket> clients = new CopyOnWriteArrayList<>();

    TcpServer(VirtualPort instrument, InetAddress where, int port) throws IOException {
        this.instrument = instrument;
        listener = new ServerSocket(port, MOST_CLIENTS, where);
        inBackground(this::accept);
    }

    @Override
    public Address address() {
        String host = listener.getInetAddress().getHostAddress();
        return new TcpAddress(host.contains(":") ? "[" + host + "]" : host, listener.getLocalPort());
    }

    @Override
    public void close() {
        quietly(listener);
        clients.forEach(TcpServer::quietly);
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                clients.stream()
                        .limit(Math.max(0, clients.size() + 1 - MOST_CLIENTS))
                        .forEach(TcpServer::quietly);
                clients.add(client);
                inBackground(() -> serve(client));
            }
        } catch (IOException closed) {
            // Closing the listener is how this loop ends.
        }
    }

    private void serve(Socket client) {
        try (client) {
            client.setTcpNoDelay(true);
            VirtualPort.Connection connection = instrument.connect(client.getOutputStream()::write);
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = client.getInputStream().read(buffer)) >= 0; ) connection.receive(buffer, count);
        } catch (IOException gone) {
            // A client may leave at any time; the instrument keeps its settings for the next.
        } finally {
            clients.remove(client);
        }
    }

    static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "virtual instrument");
        thread.setDaemon(true);
        thread.start();
    }

    private static void quietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException alreadyBroken) {
            // Nothing is left to release.
        }
    }
}
