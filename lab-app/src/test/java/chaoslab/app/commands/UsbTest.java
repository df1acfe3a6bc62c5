package chaoslab.app.commands;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.Python;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real libusb and the real program, on a USB bus that umockdev plays from these descriptions. */
@Tag("slow")
class UsbTest {
    private static final String IDENTITY = "RIGOL TECHNOLOGIES,DS1054Z,DS1ZA000000001,00.04.04.SP4\n";
    private static final String DESCRIPTORS = "1201000200000040B11ACE04000100000001" + "0902200001010080FA"
            + "0904000002FE030100" + "07058202400000" + "07050302400000";

    @TempDir
    Path folder;

    @Test
    void discoverFindsAndIdentifiesAScopeThroughLibusb() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/umockdev-run")), "needs Debian's umockdev and libusb-1.0-0");
        Files.writeString(folder.resolve("bus"), """
P: /devices/usb1/1-1/1-1:1.0
E: SUBSYSTEM=usb
E: DEVTYPE=usb_interface
A: bInterfaceClass=fe
A: bInterfaceSubClass=03

P: /devices/usb1/1-1
N: bus/usb/001/002=DESCRIPTORS
E: DEVNAME=/dev/bus/usb/001/002
E: DEVTYPE=usb_device
E: SUBSYSTEM=usb
A: busnum=1
A: devnum=2
A: idVendor=1ab1
A: idProduct=04ce
A: bConfigurationValue=1
A: speed=12
H: descriptors=DESCRIPTORS
""".replace("DESCRIPTORS", DESCRIPTORS));
        String reply = "0202FD00" + HexFormat.of().toHexDigits((byte) IDENTITY.length()) + "00000001000000"
                + HexFormat.of().formatHex(IDENTITY.getBytes(US_ASCII));
        Files.writeString(
                folder.resolve("traffic"),
                "USBDEVFS_GET_CAPABILITIES 0 1F000000\n"
                        + transfer("", 3, 20, "0101FE0006000000010000002A49444E3F0A0000")
                        + transfer("", 3, 12, "0202FD000000040000000000") + transfer(" ", 0x82, 65_536, reply));

        String printed = Python.output(Stream.concat(
                        Stream.of(
                                "umockdev-run",
                                "-d",
                                folder + "/bus",
                                "-i",
                                "/dev/bus/usb/001/002=" + folder + "/traffic",
                                "--"),
                        Cli.command(folder, "discover --write-bench @/bench.toml").stream())
                .toList());

        assertThat(printed).contains("RIGOL TECHNOLOGIES DS1054Z");
        assertThat(folder.resolve("bench.toml"))
                .content()
                .contains("[scope]\naddress = \"USB0::0x1AB1::0x04CE::::INSTR\"");
    }

    /** A pseudo-terminal keeps no message boundaries, so this shows only that the node is opened, written and read. */
    @Test
    void aKernelNodeIsUsedAsAFile() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/umockdev-run")), "needs Debian's umockdev");
        Files.writeString(
                folder.resolve("bus"),
                "P: /devices/usbmisc/usbtmc0\nN: usbtmc0\nE: DEVNAME=/dev/usbtmc0\nE: SUBSYSTEM=usbmisc\nA: dev=180:176\n");
        Files.writeString(folder.resolve("script"), "w 0 *IDN?^J\nr 0 " + IDENTITY.strip() + "^J\n");
        assertThat(Python.output(Stream.concat(
                                Stream.of(
                                        "umockdev-run",
                                        "-d",
                                        folder + "/bus",
                                        "-s",
                                        "/dev/usbtmc0=" + folder + "/script",
                                        "--"),
                                Cli.command(folder, "discover --ask /dev/usbtmc0").stream())
                        .toList()))
                .contains("RIGOL TECHNOLOGIES DS1054Z");
    }

    private static String transfer(String indent, int endpoint, int room, String bytes) {
        return indent + "USBDEVFS_REAPURBNDELAY 0 3 " + endpoint + " 0 0 " + room + " " + bytes.length() / 2 + " 0 "
                + bytes.toUpperCase(Locale.ROOT) + "\n";
    }
}
