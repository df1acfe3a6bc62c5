package chaoslab.instruments.internal.io;

/** What differs from one platform to the next. */
public enum OperatingSystem {
    LINUX,
    MACOS,
    WINDOWS;

    public static OperatingSystem current() {
        String name = System.getProperty("os.name", "");
        if (name.startsWith("Windows")) return WINDOWS;
        return name.startsWith("Mac") ? MACOS : LINUX;
    }

    public String serialAddress() {
        return switch (this) {
            case LINUX -> "ASRL/dev/ttyUSB0::INSTR";
            case MACOS -> "ASRL/dev/cu.usbserial-1::INSTR";
            case WINDOWS -> "ASRL3::INSTR";
        };
    }

    /** What to check of a serial port. */
    public String serialAccess() {
        return switch (this) {
            case LINUX -> "that you may use it (group dialout)";
            case MACOS -> "that it is the /dev/cu device";
            case WINDOWS -> "its COM number in the Device Manager";
        };
    }

    /** What to check of a USB instrument. */
    public String usbAccess() {
        return switch (this) {
            case LINUX -> "the udev rule in docs/instruments.md";
            case MACOS -> "that libusb or a vendor's VISA library is installed";
            case WINDOWS -> "that a vendor's VISA library is installed, since its driver owns the instrument";
        };
    }

    /** The environment variable that names the temporary folder. */
    public String temporaryFolder() {
        return this == WINDOWS ? "TMP" : "TMPDIR";
    }

    /** The program that shows a file or a folder on the desktop. */
    public String fileOpener() {
        return switch (this) {
            case LINUX -> "xdg-open";
            case MACOS -> "open";
            case WINDOWS -> "explorer";
        };
    }

    public String endOfInput() {
        return this == WINDOWS ? "Ctrl-Z and Enter" : "Ctrl-D";
    }
}
