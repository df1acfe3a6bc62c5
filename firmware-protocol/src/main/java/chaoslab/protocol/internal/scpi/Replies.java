package chaoslab.protocol.internal.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chaoslab.core.internal.text.Text;

/** The forms in which devices answer. A reply is a string with one character per byte. */
public final class Replies {
    private Replies() {}

    public static String flag(boolean on) {
        return on ? "1" : "0";
    }

    public static String onOff(boolean on) {
        return on ? "ON" : "OFF";
    }

    /** {@code POSitive} becomes {@code POS}, and {@code CHANnel1} becomes {@code CHAN1}. */
    public static String shortForm(String word) {
        return word.replaceAll("[a-z]", "");
    }

    /** A definite-length block whose count has at least {@code digits} digits. */
    public static String block(byte[] data, int digits) {
        String count = Text.format("%0" + digits + "d", data.length);
        return "#" + count.length() + count + new String(data, ISO_8859_1);
    }
}
