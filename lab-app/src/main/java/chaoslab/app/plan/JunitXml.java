package chaoslab.app.plan;

import chaoslab.app.report.plot.Markup;
import chaoslab.core.internal.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** A plan's checks for a CI server: a failure fails, and an inconclusive check or a fault is an error. */
final class JunitXml {
    private JunitXml() {}

    static String of(String title, Map<String, String> properties, List<Check> checks, Optional<String> fault) {
        List<Check> all = Stream.concat(
                        checks.stream(),
                        fault
                                .map(reason ->
                                        Check.without(title, "the plan runs to its end", Verdict.INCONCLUSIVE, reason))
                                .stream())
                .toList();
        ToLongFunction<Verdict> count = verdict ->
                all.stream().filter(check -> check.outcome() == verdict).count();
        StringBuilder xml = new StringBuilder(Text.format(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"%s\" tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"0\">\n  <properties>\n",
                Markup.escape(title),
                all.size(),
                count.applyAsLong(Verdict.FAIL),
                count.applyAsLong(Verdict.INCONCLUSIVE)));
        properties.forEach((name, value) ->
                xml.append(Text.format("    <property name=\"%s\" value=\"%s\"/>\n", name, Markup.escape(value))));
        xml.append("  </properties>\n");
        for (Check check : all) {
            String detail = Markup.escape(check.detail());
            xml.append(Text.format(
                    "  <testcase classname=\"%s\" name=\"%s\">%s</testcase>\n",
                    Markup.escape(check.step()),
                    Markup.escape(check.name()),
                    switch (check.outcome()) {
                        case PASS -> "<system-out>" + detail + "</system-out>";
                        case FAIL -> "<failure message=\"" + detail + "\"/>";
                        case INCONCLUSIVE -> "<error type=\"inconclusive\" message=\"" + detail + "\"/>";
                    }));
        }
        return xml.append("</testsuite>\n").toString();
    }
}
