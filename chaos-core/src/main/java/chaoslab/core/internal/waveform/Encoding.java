package chaoslab.core.internal.waveform;

import java.nio.ByteBuffer;

/** How one sample is stored. The byte order is that of the buffer holding it. */
public enum Encoding {
    UINT8(1),
    INT8(1),
    UINT16(2),
    INT16(2);

    private final int bytes;

    Encoding(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    int code(ByteBuffer buffer, int index) {
        return switch (this) {
            case UINT8 -> buffer.get(index) & 0xff;
            case INT8 -> buffer.get(index);
            case UINT16 -> buffer.getChar(2 * index);
            case INT16 -> buffer.getShort(2 * index);
        };
    }
}
