package chaoslab.app.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.api.ChaosLab;
import chaoslab.app.cli.Cli;
import chaoslab.app.cli.Python;
import chaoslab.instruments.internal.io.TomlFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

/** Markup, a formula and a line break, through every file that a plan writes. */
class UsersTextTest {
    private static final String TEXT = "=1+1,\"<b>&]]>\nline";

    @TempDir
    Path folder;

    @Test
    void itStaysText() throws Exception {
        Files.writeString(
                folder.resolve("plan.toml"),
                "title = TEXT\n[[step]]\nname = TEXT\ncommand = 'sync'\nclocks = 200"
                        .replace("TEXT", TomlFile.quoted(TEXT)));
        chaoslab.api.Result result = ChaosLab.emulated()
                .withRuns(folder)
                .run(
                        "run",
                        Map.of(
                                "plan",
                                folder.resolve("plan.toml").toString(),
                                "junit",
                                folder.resolve("out.xml").toString(),
                                "notes",
                                TEXT + "\0\uffff"));
        Path run = Path.of(result.text("/run"));

        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out.xml").toFile());
        assertThat(xml.getDocumentElement().getAttribute("name")).isEqualTo(TEXT);
        assertThat(run.resolve("report.html")).content(UTF_8).doesNotContain("<b>");
        assertThat(run.resolve("transcript.txt")).content().doesNotContain("=1+1");
        assertThat(Python.run(
                                "csv",
                                "import csv, sys; print(ascii(list(csv.reader(open(sys.argv[1], newline='')))[1][0]))",
                                run.resolve("checks.csv"))
                        .strip())
                .isEqualTo("'\\'=1+1,\"<b>&]]>\\nline'");
    }

    @Test
    void escapeCodesDoNotReachTheTerminal() {
        assertThat(Cli.run(folder, "inspect @/a\u001b[2Jb.csv").err())
                .contains("a?[2Jb.csv")
                .doesNotContain("\u001b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,01", "0,2", "2,5mV", "0:0,01:0,1", "10mV,0,05"})
    void aDecimalCommaIsRefusedByName(String list) {
        assertThat(Cli.run(folder, "sync --noise " + list).err()).contains("decimal comma");
    }
}
