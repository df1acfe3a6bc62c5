package chaoslab.instruments.internal.transport;

import chaoslab.core.internal.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A USBTMC instrument.
 *
 * @param serial empty for the only one of its kind
 */
public record UsbAddress(int vendor, int product, String serial) implements Address {
    private static final String ID = "(0x\\p{XDigit}{1,4}|\\d{1,5})";
    private static final Pattern RESOURCE = Pattern.compile(
            "(?i)USB\\d*::" + ID + "::" + ID + "(?:::(?!INSTR$)([ -9;-~]*))?(?:::\\d{1,3})?(?:::INSTR)?");
    private static final int RIGOL = 0x1ab1;
    private static final Set<Integer> SIGLENT = Set.of(0xf4ec, 0xf4ed);

    static Optional<Address> parse(String resource) {
        Matcher match = RESOURCE.matcher(resource);
        if (!match.matches()) return Optional.empty();
        return Optional.of(
                new UsbAddress(id(match.group(1)), id(match.group(2)), Objects.requireNonNullElse(match.group(3), "")));
    }

    /** The kernel's driver is used where it has taken the instrument, except for makers whose replies it cuts. */
    @Override
    public Transport open(TransportOptions options) throws IOException {
        if (options.usbDriver() == TransportOptions.UsbDriver.KERNEL) return throughKernel(options);
        if (options.usbDriver() == TransportOptions.UsbDriver.LIBUSB || node().isEmpty()) return throughLibusb(options);
        if (vendor != RIGOL && !SIGLENT.contains(vendor)) return throughKernel(options);
        try {
            return throughLibusb(options);
        } catch (IOException unavailable) {
            return throughKernel(options);
        }
    }

    private Transport throughKernel(TransportOptions options) throws IOException {
        return new KernelUsbTransport(
                () -> node().orElseThrow(() -> new IOException("the kernel's usbtmc driver shows no such instrument")),
                options);
    }

    private Transport throughLibusb(TransportOptions options) throws IOException {
        try {
            return new UsbtmcTransport(
                    () -> LibusbPipes.open(this),
                    options.usbQuirks() && vendor == RIGOL,
                    options.usbQuirks() && SIGLENT.contains(vendor));
        } catch (LinkageError noLibrary) {
            throw new IOException("libusb 1.0 is not installed", noLibrary);
        }
    }

    @Override
    public String remedy() {
        return "Check the cable, the address against `chaoslab discover`, and the udev rule in docs/instruments.md. LAN is often more reliable.";
    }

    @Override
    public String toString() {
        return Text.format("USB0::0x%04X::0x%04X::%s::INSTR", vendor, product, serial);
    }

    boolean hasSerial(String other) {
        return serial.isEmpty() || serial.equalsIgnoreCase(other.trim());
    }

    private Optional<Path> node() {
        return DeviceEnumerator.usb().stream()
                .filter(found -> found.address().vendor == vendor
                        && found.address().product == product
                        && hasSerial(found.address().serial))
                .flatMap(found -> found.node().stream())
                .findFirst();
    }

    private static int id(String text) {
        return text.matches("(?i)0x.*") ? Integer.parseInt(text.substring(2), 16) : Integer.parseInt(text);
    }
}
