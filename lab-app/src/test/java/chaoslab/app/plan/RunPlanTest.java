package chaoslab.app.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.app.store.Json;
import chaoslab.app.store.StoredRun;
import chaoslab.core.internal.text.Unit;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

@Tag("slow")
class RunPlanTest {
    private static final String ACCEPTANCE = "run ../docs/examples/acceptance.toml";
    private static final String STEP = "[[step]]\ncommand = 'sync'\nnoise = '0,50mV'\nclocks = 4000\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"acceptance", "clock-sweep"})
    void thePapersBoardsPassTheExamples(String example) {
        assertThat(Cli.run(folder, "run ../docs/examples/" + example + ".toml")
                        .json()
                        .get("verdict")
                        .asText())
                .isEqualTo("pass");
    }

    @ParameterizedTest
    @ValueSource(strings = {"c=0.35", "gain_xz=0.95"})
    void theGainsThatMatterLeastStillFailWhenFivePercentOff(String gain) {
        Cli run = Cli.run(folder, ACCEPTANCE + " --set emulator.response." + gain);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.anyJson().get("verdict").asText()).isEqualTo("fail");
    }

    /** The model's correlation at 50 mV is 0.824. */
    @ParameterizedTest
    @CsvSource({"0.7,0,0,0", "0.824,4,0,1", "0.9,1,1,0"})
    void aVerdictWeighsTheInterval(String limit, int status, String failures, String errors) throws Exception {
        Files.writeString(
                folder.resolve("plan.toml"),
                "title = '<b> & \"co\"'\n" + STEP + "limit = [{ result = 'correlation', where.noise_v = '50 mV', min = "
                        + limit + " }]");
        Cli run = Cli.run(folder, "run @/plan.toml --junit @/out.xml --notes =1+1<script>");
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out.xml").toFile())
                .getDocumentElement();

        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(Stream.of("name", "failures", "errors").map(suite::getAttribute))
                .containsExactly("<b> & \"co\"", failures, errors);
        assertThat(Path.of(run.anyJson().get("report").asText()))
                .content()
                .contains("=1+1&lt;script&gt;")
                .doesNotContain("<script>", "<b>");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "clokcs = 5 | line 5 | clocks",
                "gamma = 9 | line 5 | out of range",
                "[[step]]/command = 'synk' | line 6 | sync",
                "[[step.limit]]/result = 'corelation'/min = 1 | line 6 | correlation",
                "[[step.limit]]/result = 'deviation'/where.noise_v = 0.3/max = 1 | line 7 | does not visit",
                "[[step.limit]]/result = 'deviation'/mx = 1 | line 7 | max",
                "[[step]]/command = 'ber'/amplitude = 9 | line 5 | limits"
            })
    void aMistakeIsNamedWithItsLineBeforeAnythingRuns(String lines, String line, String words) throws IOException {
        Files.writeString(folder.resolve("plan.toml"), STEP + lines.replace('/', '\n'));
        Cli run = Cli.run(folder, "run @/plan.toml");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(line, words);
        assertThat(StoredRun.in(folder.resolve("runs")))
                .allMatch(stored -> stored.index().isEmpty());
    }

    @Test
    void aDryRunListsTheWiringAndSwitchesNothingOn() {
        JsonNode result = Cli.run(
                        folder, ACCEPTANCE + " --dry-run --set drive.passive=true --set response.passive=true")
                .json();
        assertThat(result.get("wiring_changes").toString())
                .contains("switch to drive", "on z of the response board", "on the data input");
        assertThat(result.get("duration_s").asDouble()).isPositive();
        assertThat(Path.of(result.get("run").asText(), "transcript.txt"))
                .content()
                .doesNotContainPattern("OUTP\\d ON");
    }

    @Test
    void aPlanJudgesByTheRuleThatStoppedTheCount() throws IOException {
        Files.writeString(
                folder.resolve("plan.toml"),
                "[[step]]\ncommand = 'ber'\ndirect = true\nbits = 1e8\ntarget = 4e-4\n[[step.limit]]\nresult = 'ber'\nmax = 4e-4\n");
        JsonNode result = Cli.run(folder, "run @/plan.toml").json();
        assertThat(result.at("/steps/0/result/points/0/target_verdict").asText())
                .isEqualTo("below");
        assertThat(result.at("/steps/0/result/points/0/bits").asLong()).isLessThan(10_000_000);
    }

    @Test
    void aLimitMeansTheSameInEitherUnit() {
        JsonNode result = Cli.run(folder, "lyapunov --direct --clocks 2000").json();
        double first = result.at("/exponents/0").asDouble();
        for (Limit limit : List.of(
                new Limit("exponents_1", Unit.NONE, Map.of(), List.of(), first - 1e-4, 9),
                new Limit("exponents_per_s_1", Unit.NONE, Map.of(), List.of(), (first - 1e-4) * 5e5, 9e9)))
            assertThat(limit.judge("step", result)).extracting(Check::outcome).containsExactly(Verdict.INCONCLUSIVE);
    }

    /** The model's correlation is 0.995 with no noise, and 0.824 at 50 mV. */
    @Test
    void aFailureIsNamedByItsConditionsTimedAndDrawn() throws Exception {
        Files.writeString(folder.resolve("plan.toml"), STEP + "limit = [{ result = 'correlation', min = 0.9 }]");
        JsonNode result = Cli.run(folder, "run @/plan.toml --junit @/out.xml").anyJson();
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out.xml").toFile())
                .getDocumentElement();
        Element failed = (Element) suite.getElementsByTagName("failure").item(0).getParentNode();

        assertThat(failed.getAttribute("name")).isEqualTo("correlation at least 0.9, at noise 50 mV");
        assertThat(Double.parseDouble(failed.getAttribute("time")))
                .isPositive()
                .isCloseTo(Double.parseDouble(suite.getAttribute("time")) / 2, within(0.002));
        String limit = "limit: correlation at least 0.9";
        assertThat(Path.of(result.get("report").asText()))
                .content(UTF_8)
                .containsSubsequence(
                        "<body>\n<div class='verdict bad'><strong>FAIL",
                        "at noise 50 mV",
                        "<h1>",
                        "<h2>Checks",
                        limit,
                        "<title>Correlation<",
                        limit);
    }

    @Test
    void aLimitAtOneSettingIsDrawnThereAlone() {
        JsonNode found = Json.tree(Map.of(
                "points",
                List.of(Map.of("noise_v", 0.0, "deviation", 0.1), Map.of("noise_v", 0.05, "deviation", 0.5))));
        Plot plot = LimitPlots.of(
                        "step",
                        new Limit(
                                "deviation",
                                Unit.NONE,
                                Map.of("noise_v", 0.05),
                                List.of("noise_v = 50 mV"),
                                Double.NEGATIVE_INFINITY,
                                0.3),
                        found)
                .orElseThrow();
        assertThat(plot.series()).extracting(Series::name).startsWith("not limited", "fail");
        Series line = plot.series().get(2);
        assertThat(line.y()).containsOnly(0.3);
        assertThat(line.x()).containsExactly(new double[] {0.05, 0.05}, within(0.01));
    }

    @Test
    void aFailedDoctorGivesItsProblemAndNotEveryReading() throws IOException {
        Files.writeString(folder.resolve("plan.toml"), "[[step]]\ncommand = \"doctor\"\n");
        JsonNode result = Cli.run(folder, "run @/plan.toml --set emulator.response.c=0.35")
                .anyJson();
        assertThat(result.at("/checks/0/detail").asText()).startsWith("A gain is off: response c");
    }
}
