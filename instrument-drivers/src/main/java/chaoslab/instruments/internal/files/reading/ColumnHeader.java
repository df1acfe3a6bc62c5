package chaoslab.instruments.internal.files.reading;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a table says about one of its columns.
 *
 * @param unit with no prefix
 * @param factor that takes the column's numbers to that unit
 */
record ColumnHeader(String name, String unit, double factor) {
    private static final String PREFIXES = "pnum kMG";
    private static final Pattern UNIT = Pattern.compile(
            "(?iu)[(\\[]? *([pnu\u00b5\u03bcmkg]?)(s|sec|seconds?|v|volts?|a|amperes?|hz|w|db\\w*|sequence|value) *[)\\]]?");
    private static final Pattern NAME_AND_UNIT =
            Pattern.compile("(.*?) *(?:[(\\[]|\\bin |/|(?<=(?i:time|^t))_|(?<=CH\\d)(?=V$))([^(\\[/]{1,12})");

    static boolean isUnit(String cell) {
        return UNIT.matcher(cell).matches();
    }

    /** @param unitCell from a row of units, which wins over a unit in the name */
    static ColumnHeader of(String nameCell, String unitCell) {
        String name = nameCell.strip().replaceAll("^X\\((CH\\d)\\)$", "$1");
        Matcher both = NAME_AND_UNIT.matcher(name);
        // In SPICE's V(a), a is a node.
        boolean split =
                name.length() < 200 && both.matches() && isUnit(both.group(2)) && !name.matches("[VIvi]\\w?\\(.*");
        Matcher unit = UNIT.matcher(split && !isUnit(unitCell) ? both.group(2) : unitCell);
        if (split) name = both.group(1);
        if (!unit.matches()) return new ColumnHeader(name, "", 1);
        String word = unit.group(2).toLowerCase(Locale.ROOT);
        String symbol = word.matches("s|sec.*")
                ? "s"
                : word.matches("v|volts?")
                        ? "V"
                        : word.startsWith("a") ? "A" : word.equals("hz") ? "Hz" : word.equals("value") ? "" : word;
        // In a header typed in capitals, MS and MV are still milli.
        String prefix = symbol.equals("Hz")
                ? unit.group(1).replace('K', 'k')
                : unit.group(1).replaceAll("[\u00b5\u03bc\u039c]", "u").toLowerCase(Locale.ROOT);
        return new ColumnHeader(
                name,
                symbol,
                prefix.isEmpty()
                        ? 1
                        : Double.parseDouble(
                                "1e" + 3 * (PREFIXES.indexOf(prefix.replace('g', 'G')) - PREFIXES.indexOf(' '))));
    }

    boolean isTime() {
        return unit.equals("s")
                || (unit.isEmpty() && name.matches("(?i)t|time|times|zeit|temps|tiempo|tempo|x-axis|seconds?"));
    }

    boolean isOtherAxis() {
        return unit.equals("Hz") || (unit.isEmpty() && name.matches("(?i)freq.*"));
    }
}
