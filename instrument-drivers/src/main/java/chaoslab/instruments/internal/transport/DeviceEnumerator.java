package chaoslab.instruments.internal.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chaoslab.core.error.InvalidInputException;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What is plugged into this computer. Listing it opens nothing and sends nothing. */
public final class DeviceEnumerator {
    private static final Path USB_DEVICES = Path.of("/sys/bus/usb/devices");

    /** @param node where the kernel's driver offers it, if it does */
    public record Usb(UsbAddress address, String description, Optional<Path> node) {}

    public record Serial(SerialAddress address, String description) {}

    private DeviceEnumerator() {}

    /** The USBTMC instruments that Linux knows; none on other systems. */
    public static List<Usb> usb() {
        return children(USB_DEVICES).stream()
                .filter(each -> attribute(each, "bInterfaceClass").equals("fe")
                        && attribute(each, "bInterfaceSubClass").equals("03"))
                .flatMap(each -> describe(each).stream())
                .toList();
    }

    /** What a vendor's VISA library lists, but for serial ports; nothing if none is installed. */
    public static List<Address> visa() throws IOException {
        Optional<Visa> installed = Visa.installed();
        if (installed.isEmpty()) return List.of();
        Visa visa = installed.get();
        IntByReference manager = new IntByReference();
        Visa.check(visa.viOpenDefaultRM(manager));
        try {
            return resources(visa, manager.getValue()).stream()
                    .flatMap(name -> usable(name).stream())
                    .filter(address -> !(address instanceof SerialAddress))
                    .distinct()
                    .toList();
        } finally {
            visa.viClose(manager.getValue());
        }
    }

    private static List<String> resources(Visa visa, int manager) throws IOException {
        IntByReference list = new IntByReference();
        IntByReference count = new IntByReference();
        byte[] name = new byte[Visa.NAME_BYTES];
        int status = visa.viFindRsrc(manager, "?*INSTR", list, count, name);
        if (status == Visa.NOT_FOUND) return List.of();
        Visa.check(status);
        List<String> names = new ArrayList<>(List.of(Native.toString(name)));
        while (names.size() < count.getValue() && visa.viFindNext(list.getValue(), name) >= 0)
            names.add(Native.toString(name));
        visa.viClose(list.getValue());
        return names;
    }

    /** A library also lists buses that chaoslab has no use for, such as PXI. */
    private static Optional<Address> usable(String resource) {
        try {
            return Optional.of(Address.parse(resource));
        } catch (InvalidInputException otherBus) {
            return Optional.empty();
        }
    }

    public static List<Serial> serial() throws IOException {
        try {
            return Stream.of(SerialTransport.ports())
                    .map(port -> new Serial(
                            new SerialAddress(
                                    Platform.isWindows() ? port.getSystemPortName() : port.getSystemPortPath()),
                            port.getPortDescription()))
                    .toList();
        } catch (LinkageError noNativeLibrary) {
            throw SerialAddress.noLibrary(noNativeLibrary);
        }
    }

    /** An interface such as {@code 1-2:1.0} belongs to the device {@code 1-2}. */
    private static Optional<Usb> describe(Path usbInterface) {
        Path device = USB_DEVICES.resolve(usbInterface.getFileName().toString().replaceFirst(":.*", ""));
        String vendor = attribute(device, "idVendor");
        String product = attribute(device, "idProduct");
        if (vendor.isEmpty() || product.isEmpty()) return Optional.empty();
        return Optional.of(new Usb(
                new UsbAddress(
                        Integer.parseInt(vendor, 16), Integer.parseInt(product, 16), attribute(device, "serial")),
                (attribute(device, "manufacturer") + " " + attribute(device, "product")).strip(),
                children(usbInterface.resolve("usbmisc")).stream()
                        .map(node -> Path.of("/dev").resolve(node.getFileName()))
                        .findFirst()));
    }

    private static List<Path> children(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException absent) {
            return List.of();
        }
    }

    private static String attribute(Path folder, String name) {
        try {
            return Files.readString(folder.resolve(name), ISO_8859_1)
                    .replaceAll("[^ -~]", "")
                    .strip();
        } catch (IOException absent) {
            return "";
        }
    }
}
