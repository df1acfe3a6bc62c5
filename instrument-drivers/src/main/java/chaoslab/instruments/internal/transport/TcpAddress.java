package chaoslab.instruments.internal.transport;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Text;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public record TcpAddress(String host, int port) implements Address {
    private static final Pattern SOCKET =
            Pattern.compile("(?i)TCPIP\\d*::(\\[[0-9a-f:.]+]|[\\w.-]+)::(\\d{1,5})::SOCKET");
    private static final Pattern VXI =
            Pattern.compile("(?i)TCPIP\\d*::([\\w.-]+)(::(inst|hislip|gpib)[\\w,]*)?(::INSTR)?");

    static Optional<Address> parse(String resource) {
        Matcher vxi = VXI.matcher(resource);
        if (vxi.matches()) {
            throw new InvalidInputException(
                    Text.quote(resource) + " means VXI-11 or HiSLIP, which chaoslab does not speak.",
                    "Use the raw socket: TCPIP0::" + vxi.group(1)
                            + "::5025::SOCKET (port 5555 for Rigol, 4000 for Tektronix).");
        }
        Matcher socket = SOCKET.matcher(resource);
        if (!socket.matches()) return Optional.empty();
        int port = Integer.parseInt(socket.group(2));
        if (port == 0 || port > 65_535)
            throw new InvalidInputException("There is no port " + port + ".", "Give one from 1 to 65535.");
        if (port == 5024)
            throw new InvalidInputException("Port 5024 is telnet, which damages binary data.", "Use port 5025.");
        return Optional.of(new TcpAddress(socket.group(1), port));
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
