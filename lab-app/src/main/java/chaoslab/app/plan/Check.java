package chaoslab.app.plan;

import chaoslab.core.internal.text.NameParser;
import java.util.Locale;

/**
 * One limit applied to one result.
 *
 * @param low with {@code high}, the 95 % interval of the value
 */
record Check(String step, String name, String verdict, double value, double low, double high, String detail) {
    Verdict outcome() {
        return Verdict.valueOf(verdict.toUpperCase(Locale.ROOT));
    }

    String inWords() {
        return step + ": " + name + "; " + detail;
    }

    static Check without(String step, String name, Verdict verdict, String reason) {
        return new Check(step, name, NameParser.label(verdict), Double.NaN, Double.NaN, Double.NaN, reason);
    }
}
