package chaoslab.instruments.internal.virtual.serve;

import chaoslab.instruments.internal.transport.TcpAddress;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Each client has a thread, so one that stalls holds up no other. Beyond a few, the oldest is dropped. */
final class TcpServer implements Server {
    private static final int MOST_CLIENTS = 32;

    /** Talks to one client until it leaves. */
    interface Session {
        void serve(InputStream in, OutputStream out) throws IOException;
    }

    private final Session session;
    private final ServerSocket listener;
    private final List<Socket> clients = new CopyOnWriteArrayList<>();

    TcpServer(Session session, InetAddress where, int port) throws IOException {
        this.session = session;
        listener = new ServerSocket(port, MOST_CLIENTS, where);
        inBackground(this::accept);
    }

    @Override
    public TcpAddress address() {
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
                // The system may hand over one more client while the server is closing.
                if (listener.isClosed()) quietly(client);
                inBackground(() -> serve(client));
            }
        } catch (IOException closed) {
            // Closing the listener is how this loop ends.
        }
    }

    private void serve(Socket client) {
        try (client) {
            client.setTcpNoDelay(true);
            session.serve(client.getInputStream(), client.getOutputStream());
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
