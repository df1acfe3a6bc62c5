package chaoslab.instruments.internal.io;

import java.util.Collection;
import java.util.stream.Collectors;

/** Cells of a CSV file. */
public final class Csv {
    private Csv() {}

    /** Quoted where needed, and never taken for a formula by a spreadsheet. */
    public static String text(String text) {
        String inert = text.matches("(?s)[=+\\-@\\t\\r].*") ? "'" + text : text;
        return inert.matches("[^\",;\\r\\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    /** Reads back as the same double; empty for NaN. */
    public static String number(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }

    public static String header(Collection<String> names) {
        return names.stream().map(Csv::text).collect(Collectors.joining(",", "", "\n"));
    }
}
