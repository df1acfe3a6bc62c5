package chaoslab.app.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.app.report.plot.SvgPlot;
import chaoslab.core.internal.text.Unit;
import java.io.ByteArrayInputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlReportTest {
    private static final String MARKUP = "<script>&\"x\"";

    @Test
    void usersTextStaysText() {
        Section section = new Section(
                MARKUP,
                List.of(MARKUP),
                List.of(Section.Table.of(List.of(MARKUP), List::of, MARKUP)),
                List.of(plot(1, 2)));
        assertThat(HtmlReport.of(MARKUP, MARKUP, List.of(MARKUP), List.of(section)))
                .doesNotContain("<script>")
                .contains("&lt;script&gt;&amp;");
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,1", "NaN,NaN", "1e-12,1e12", "-5,Infinity"})
    void anyDataDrawsAsWellFormedSvg(double first, double second) throws Exception {
        String svg = SvgPlot.draw(plot(first, second));
        assertThat(svg).doesNotContain("NaN", "Infinity");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
                        .getDocumentElement()
                        .getTagName())
                .isEqualTo("svg");
    }

    private static Plot plot(double... values) {
        return new Plot(
                MARKUP,
                Plot.Axis.linear(MARKUP, Unit.VOLT),
                Plot.Axis.logarithmic(MARKUP, 0),
                List.of(new Series(MARKUP, Series.Style.LINE, 0, values, values)),
                Map.of(MARKUP, 0.5));
    }

    @Test
    void aVerdictACardAndASoundKeepTheirTextAsText() {
        List<String> cells = List.of(MARKUP, MARKUP, MARKUP);
        Section section = new Section(
                MARKUP,
                List.of(),
                List.of(new Section.Table(cells, List.of(cells))),
                List.of(),
                List.of(),
                List.of(new Section.Sound(MARKUP, "RIFF".getBytes(UTF_8))),
                true);
        assertThat(HtmlReport.of(
                        "",
                        new Outcome(Outcome.Kind.FAIL, MARKUP, List.of(MARKUP)),
                        "",
                        List.of(),
                        Collections.nCopies(10, section)))
                .doesNotContain("<script>")
                .contains("href='#s9'", "id='s9'", "src='data:audio/wav;base64,UklGRg=='");
    }
}
