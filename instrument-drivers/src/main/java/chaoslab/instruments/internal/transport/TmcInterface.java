package chaoslab.instruments.internal.transport;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.Optional;

/** A device's USBTMC interface and its two bulk endpoints. */
record TmcInterface(int number, byte in, byte out) {
    private static final int WORD = Native.POINTER_SIZE;
    private static final int BULK = 2;

    /** Walks libusb's structures. Each starts with nine bytes as on the wire, and then has pointers and integers. */
    static Optional<TmcInterface> of(Pointer configuration) {
        int firstPointer = (9 + WORD - 1) / WORD * WORD;
        for (int i = 0; i < configuration.getByte(4); i++) {
            Pointer setting = configuration.getPointer(firstPointer).getPointer(2L * WORD * i);
            if (setting.getByte(5) != (byte) 0xfe || setting.getByte(6) != 3) continue;
            byte in = 0;
            byte out = 0;
            for (int n = 0; n < setting.getByte(4); n++) {
                Pointer endpoint = setting.getPointer(firstPointer).share((firstPointer + 2L * WORD) * n);
                if ((endpoint.getByte(3) & 3) != BULK) continue;
                if (endpoint.getByte(2) < 0) in = endpoint.getByte(2);
                else out = endpoint.getByte(2);
            }
            return Optional.of(new TmcInterface(setting.getByte(2), in, out));
        }
        return Optional.empty();
    }
}
