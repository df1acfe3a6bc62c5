package chaoslab.protocol.internal.board;

import java.util.Locale;

/** Whether a board puts its output on the line or follows it. */
public enum Role {
    DRIVE("DRIVe"),
    RESPONSE("RESPonse");

    private final String word;

    Role(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
