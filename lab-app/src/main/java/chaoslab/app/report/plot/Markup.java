package chaoslab.app.report.plot;

/** Text that stays text in HTML and XML. */
public final class Markup {
    private Markup() {}

    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\n", "&#10;")
                .replace("\t", "&#9;")
                .replace("\r", "&#13;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", "?");
    }
}
