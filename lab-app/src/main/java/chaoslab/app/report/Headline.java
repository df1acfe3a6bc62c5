package chaoslab.app.report;

/** The verdict that opens a report: a word or two in colour, and a sentence. */
public record Headline(Tone tone, String word, String text) {
    public enum Tone {
        GOOD,
        BAD,
        DOUBTFUL,
        /** Nothing was judged. */
        PLAIN
    }

    public static Headline pass(String text) {
        return new Headline(Tone.GOOD, "PASS", text);
    }

    public static Headline fail(String text) {
        return new Headline(Tone.BAD, "FAIL", text);
    }

    public static Headline inconclusive(String text) {
        return new Headline(Tone.DOUBTFUL, "INCONCLUSIVE", text);
    }
}
