package chaoslab.instruments.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Collectors;

/** The start of a file in NumPy's .npy format, version 1. */
final class NpyHeader {
    private static final int PREAMBLE = 10;
    private static final int ALIGNMENT = 64;

    private NpyHeader() {}

    /** @param type as Python spells it, quotes included */
    static byte[] of(String type, long length) {
        String text = "{'descr': " + type + ", 'fortran_order': False, 'shape': (" + length + ",), }";
        String padded = text + " ".repeat(ALIGNMENT - 1 - (PREAMBLE + text.length()) % ALIGNMENT) + "\n";
        return ByteBuffer.allocate(PREAMBLE + padded.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
                .putShort((short) padded.length())
                .put(padded.getBytes(ISO_8859_1))
                .array();
    }

    /** Rows of named doubles. */
    static byte[] ofTable(List<String> names, long rows) {
        return of(
                names.stream()
                        .map(name -> "('" + name.replaceAll("[^ -~]|['\\\\]", "_") + "', '<f8')")
                        .collect(Collectors.joining(", ", "[", "]")),
                rows);
    }
}
