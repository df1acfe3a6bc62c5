package chaoslab.instruments.internal.transport;

/**
 * What a resource string leaves out. Serial ports always use eight data bits and no parity.
 *
 * @param timeoutSeconds the longest silence to put up with
 * @param wakeSeconds how long an instrument may stay silent after it has been connected
 * @param usbQuirks whether to work around the framing of Rigol's and Siglent's firmware
 */
public record TransportOptions(
        double timeoutSeconds,
        double wakeSeconds,
        int baud,
        int stopBits,
        boolean rtsCts,
        UsbDriver usbDriver,
        boolean usbQuirks,
        int portmapperPort) {
    public static final TransportOptions DEFAULT =
            new TransportOptions(3, 21, 115_200, 1, false, UsbDriver.AUTO, true, Vxi11.PORTMAPPER_PORT);

    public enum UsbDriver {
        AUTO,
        KERNEL,
        LIBUSB,
        VISA
    }
}
