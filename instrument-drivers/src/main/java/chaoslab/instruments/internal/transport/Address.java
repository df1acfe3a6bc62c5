package chaoslab.instruments.internal.transport;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.io.OperatingSystem;
import java.io.IOException;

/** Where an instrument is. Its text is a VISA resource string. */
public interface Address {
    Transport open(TransportOptions options) throws IOException;

    /** Whether there is an instrument behind it that outlasts this process. */
    default boolean isExternal() {
        return true;
    }

    /** Tells this instrument from every other that the computer can reach. */
    default String place(TransportOptions options) {
        return toString();
    }

    /** What to look at when nothing answers here. */
    String remedy();

    /** Opens something anew each time, since it may have been plugged in again. */
    interface Opener<T> {
        T open() throws IOException;
    }

    static Address parse(String text) {
        String resource = text.strip();
        return TcpAddress.parse(resource)
                .or(() -> VisaAddress.parse(resource))
                .or(() -> Vxi11Address.parse(resource))
                .or(() -> SerialAddress.parse(resource))
                .or(() -> UsbAddress.parse(resource))
                .or(() -> UsbNodeAddress.parse(resource))
                .orElseThrow(() -> new InvalidInputException(
                        Text.quote(text) + " is not an address that chaoslab can use.",
                        "Write TCPIP0::host::INSTR, TCPIP0::host::port::SOCKET, USB0::vendor::product::serial::INSTR, GPIB0::10::INSTR or "
                                + OperatingSystem.current().serialAddress() + "."));
    }
}
