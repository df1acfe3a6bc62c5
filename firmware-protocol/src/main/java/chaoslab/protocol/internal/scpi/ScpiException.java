package chaoslab.protocol.internal.scpi;

/** Ends a message and puts an entry in the device's error queue. */
public final class ScpiException extends RuntimeException {
    private final int code;
    private final String text;

    public ScpiException(int code, String text) {
        super(code + "," + text, null, false, false);
        this.code = code;
        this.text = text;
    }

    public int code() {
        return code;
    }

    public String text() {
        return text;
    }
}
