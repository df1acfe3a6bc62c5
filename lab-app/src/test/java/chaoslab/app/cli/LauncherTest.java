package chaoslab.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive's shell launcher, on this build's classes. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class LauncherTest {
    /** A shell makes and enters the folder, since this JVM's own locale may be unable to name it. */
    private static final String IN_ACCENTED_FOLDER =
            "d=$(printf 'd\\303\\251j\\303\\240 vu'); mkdir \"$d\"; cd \"$d\"; LC_ALL=C \"$@\"; echo status $?; ls ..; ls";

    @TempDir
    Path folder;

    @Test
    void inThePlainLocaleRunsGoIntoTheRightFolder() throws Exception {
        assumeTrue(Files.isDirectory(Path.of("/usr/lib/locale/C.utf8")), "needs the C.UTF-8 locale");
        List<String> lines = inAccentedFolder(launcher("sync", "--direct", "--clocks", "200"));
        assertThat(lines.subList(lines.size() - 3, lines.size()))
                .containsExactly("status 0", "d\u00e9j\u00e0 vu", "runs");
    }

    @Test
    void withNoLauncherThatLocaleIsRefused() throws Exception {
        List<String> command = Cli.command(folder, "sync --direct --clocks 200");
        List<String> lines = inAccentedFolder(command.subList(0, command.indexOf("--json")));
        assertThat(lines.subList(lines.size() - 2, lines.size())).containsExactly("status 2", "d\u00e9j\u00e0 vu");
        assertThat(lines).anyMatch(line -> line.contains("C.UTF-8"));
    }

    @Test
    void theVectorModuleIsLoadedOnlyForAJobThatUsesItAndWithNoWarning() throws Exception {
        assertThat(loadedClasses("ber", "--direct", "--bits", "2000"))
                .contains("jdk.incubator.vector.LongVector")
                .doesNotContain("WARNING");
        assertThat(loadedClasses("sync", "--direct", "--clocks", "200"))
                .contains("chaoslab.app.cli.Main")
                .doesNotContain("jdk.incubator");
    }

    private String loadedClasses(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("env", "-C", folder.toString(), "JAVA_OPTS=-Xlog:class+load"));
        command.addAll(launcher(arguments));
        return Python.output(command);
    }

    private static List<String> launcher(String... arguments) {
        return Stream.concat(
                        Stream.of(
                                "env",
                                "CHAOSLAB_JAR=" + System.getProperty("java.class.path"),
                                "JAVA_HOME=" + System.getProperty("java.home"),
                                "sh",
                                Path.of("src/dist/chaoslab").toAbsolutePath().toString()),
                        Stream.of(arguments))
                .toList();
    }

    private List<String> inAccentedFolder(List<String> command) throws Exception {
        return Python.output(Stream.concat(
                                Stream.of("env", "-C", folder.toString(), "sh", "-c", IN_ACCENTED_FOLDER, "sh"),
                                command.stream())
                        .toList())
                .lines()
                .toList();
    }
}
