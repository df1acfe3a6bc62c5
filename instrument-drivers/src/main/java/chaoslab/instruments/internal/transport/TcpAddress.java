package chaoslab.instruments.internal.transport;

import chaoslab.core.error.InvalidInputException;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public record TcpAddress(String host, int port) implements Address {
    static final String HOST = "(\\[[0-9a-f:.]+]|[\\w.-]+)";
    static final int LAST_PORT = 65_535;
    private static final Pattern SOCKET = Pattern.compile("(?i)TCPIP\\d*::" + HOST + "::(\\d{1,5})::SOCKET");

    static Optional<Address> parse(String resource) {
        Matcher socket = SOCKET.matcher(resource);
        if (!socket.matches()) return Optional.empty();
        int port = port(socket.group(2));
        if (port == 5024)
            throw new InvalidInputException("Port 5024 is telnet, which damages binary data.", "Use port 5025.");
        return Optional.of(new TcpAddress(socket.group(1), port));
    }

    static int port(String digits) {
        int port = Integer.parseInt(digits);
        if (port == 0 || port > LAST_PORT)
            throw new InvalidInputException("There is no port " + port + ".", "Give one from 1 to 65535.");
        return port;
    }

    @Override
    public Transport open(TransportOptions options) throws IOException {
        return new TcpTransport(this);
    }

    @Override
    public String remedy() {
        return "Check that it is on, that host and port are right, and that no other program is connected to it.";
    }

    @Override
    public String toString() {
        return "TCPIP0::" + host + "::" + port + "::SOCKET";
    }
}
