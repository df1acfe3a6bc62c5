package chaoslab.instruments.internal.transport;

import chaoslab.instruments.internal.io.OperatingSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** @param port a device path, or a name such as COM3 */
public record SerialAddress(String port) implements Address {
    private static final Pattern RESOURCE = Pattern.compile("(?i)ASRL(/.+?|(?:COM)?\\d{1,3})(::INSTR)?");

    static Optional<Address> parse(String resource) {
        Matcher match = RESOURCE.matcher(resource);
        if (!match.matches()) return Optional.empty();
        String port = match.group(1);
        return Optional.of(new SerialAddress(Character.isDigit(port.charAt(0)) ? "COM" + port : port));
    }

    @Override
    public Transport open(TransportOptions options) throws IOException {
        // Given a missing path, the library would try its last element under /dev and might open another port.
        if (port.startsWith("/") && !Files.exists(Path.of(port))) throw new IOException("no such serial port");
        try {
            return new SerialTransport(port, options);
        } catch (LinkageError noNativeLibrary) {
            throw noLibrary(noNativeLibrary);
        }
    }

    static IOException noLibrary(LinkageError cause) {
        return new IOException(
                "the serial library cannot be loaded, as when the temporary folder is mounted noexec or another user's files are in the way; set "
                        + OperatingSystem.current().temporaryFolder() + " to a folder of your own that allows programs",
                cause);
    }

    @Override
    public String remedy() {
        return "Check the cable, the port's name and baud rate, "
                + OperatingSystem.current().serialAccess() + ", and that no other program has it open.";
    }

    @Override
    public String toString() {
        return "ASRL" + port + "::INSTR";
    }
}
