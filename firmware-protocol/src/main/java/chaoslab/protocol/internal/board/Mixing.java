package chaoslab.protocol.internal.board;

/** Where a drive adds the data: to the line alone, or also to its own feedback. */
public enum Mixing {
    OUTPUT("OUTPut"),
    LOOP("LOOP");

    private final String word;

    Mixing(String word) {
        this.word = word;
    }

    public String word() {
        return word;
    }
}
