package chaoslab.app.report;

import static java.util.stream.Collectors.joining;

import chaoslab.app.report.plot.Markup;
import chaoslab.app.report.plot.SvgPlot;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/** A report as one page that refers to nothing outside itself. */
public final class HtmlReport {
    private static final String STYLE = """
            body { font: 15px/1.5 system-ui, sans-serif; color: #222; max-width: 1080px; margin: 2em auto; padding: 0 20px; }
            h1 { margin: 0; font-size: 1.7em; }
            h2 { margin: 1.8em 0 .5em; padding-bottom: .2em; font-size: 1.2em; border-bottom: 1px solid #ccc; }
            p { max-width: 52em; }
            .byline { margin-top: .2em; color: #555; }
            .banner { max-width: none; padding: .6em 1em; background: #fff4d6; border-left: 4px solid #e69f00; }
            .scroll { overflow-x: auto; }
            table { border-collapse: collapse; margin: .8em 0 1.2em; font-variant-numeric: tabular-nums; }
            th, td { padding: .25em 1.6em .25em 0; text-align: left; vertical-align: top; border-bottom: 1px solid #e6e6e6; }
            th { border-bottom-color: #999; }
            .plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 440px), 1fr)); gap: 16px 24px; }
            figure { margin: 0; }
            figcaption { font-weight: bold; }
            img { max-width: 100%; }
            svg, table { break-inside: avoid; }
            h2 { break-after: avoid; }
            """;

    private HtmlReport() {}

    /** @param banners what the reader must not miss, such as that the results are emulated */
    public static String of(String title, String byline, List<String> banners, List<Section> sections) {
        StringBuilder html = new StringBuilder(
                "<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width'>");
        html.append(element("title", title)).append("<style>\n").append(STYLE).append("</style></head><body>\n");
        html.append(element("h1", title)).append(element("p class='byline'", byline));
        banners.forEach(banner -> html.append(element("p class='banner'", banner)));
        for (Section section : sections) {
            html.append(element("h2", section.title()));
            section.paragraphs().forEach(paragraph -> html.append(element("p", paragraph)));
            section.tables().forEach(table -> html.append(table(table)));
            if (!section.pictures().isEmpty())
                html.append(section.pictures().stream()
                        .map(picture -> "<figure>" + element("figcaption", picture.title())
                                + "<img alt='' src='data:image/png;base64,"
                                + Base64.getEncoder().encodeToString(picture.png()) + "'></figure>")
                        .collect(joining("\n", "<div class='plots'>", "</div>\n")));
            if (!section.plots().isEmpty())
                html.append(section.plots().stream()
                        .map(SvgPlot::draw)
                        .collect(Collectors.joining("\n", "<div class='plots'>", "</div>\n")));
        }
        return html.append("</body></html>\n").toString();
    }

    private static String table(Section.Table table) {
        return table.rows().stream()
                .map(cells -> row("td", cells))
                .collect(Collectors.joining(
                        "", "<div class='scroll'><table>" + row("th", table.headings()), "</table></div>\n"));
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> element(tag, cell)).collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    /** The terminal's ASCII for plus-or-minus becomes the real sign. */
    private static String element(String tag, String text) {
        return "<" + tag + ">" + Markup.escape(text).replaceAll("(?<= )\\+-", "\u00b1") + "</" + tag.split(" ", 2)[0]
                + ">";
    }
}
