package chaoslab.instruments.internal.virtual;

import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.transport.Transport;
import chaoslab.instruments.internal.transport.TransportOptions;
import chaoslab.protocol.internal.scpi.MessageFramer;
import chaoslab.protocol.internal.scpi.ScpiDevice;
import java.io.IOException;
import java.util.List;

/** The remote connector of one virtual instrument. As an address, it is reached within the process. */
public final class VirtualPort implements Address {
    private final String role;
    private final ScpiDevice device;
    private final FaultInjector faultInjector;
    private final Object benchLock;

    VirtualPort(String role, ScpiDevice device, FaultInjector faultInjector, Object benchLock) {
        this.role = role;
        this.device = device;
        this.faultInjector = faultInjector;
        this.benchLock = benchLock;
    }

    /** Where a connection's replies go. */
    public interface Client {
        void deliver(byte[] bytes) throws IOException;
    }

    /** One client's stream of commands. */
    public final class Connection {
        private final MessageFramer framer = device.newFramer();
        private final Client client;

        private Connection(Client client) {
            this.client = client;
        }

        public void receive(byte[] bytes, int count) throws IOException {
            answer(framer.accept(bytes, count));
        }

        /** For a link that marks a message's end, which then needs no line feed. */
        public void endMessage() throws IOException {
            answer(framer.end());
        }

        private void answer(List<byte[]> messages) throws IOException {
            for (byte[] message : messages) {
                List<byte[]> pieces;
                synchronized (benchLock) {
                    pieces = faultInjector.relay(device, message);
                }
                // Outside the lock, so that a client which does not read holds up nobody else.
                for (byte[] piece : pieces) client.deliver(piece);
            }
        }
    }

    public Connection connect(Client client) {
        return new Connection(client);
    }

    @Override
    public Transport open(TransportOptions options) {
        return new InProcessTransport(this);
    }

    @Override
    public boolean isExternal() {
        return false;
    }

    @Override
    public String remedy() {
        return "Check the emulator's settings.";
    }

    @Override
    public String toString() {
        return "built-in " + role;
    }
}
