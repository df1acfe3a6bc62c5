package chaoslab.app.plan;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.app.legacy.OldRuns;
import chaoslab.app.store.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A step with no limit takes its verdict from its command's outcome. */
class StepOutcomeTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeRecords() throws IOException {
        Random random = new Random(1);
        Files.write(
                folder.resolve("noise.csv"),
                Stream.generate(() -> Double.toString(random.nextGaussian()))
                        .limit(2000)
                        .toList());
        Files.write(
                folder.resolve("clipped.csv"),
                Stream.generate(() -> Double.toString(Math.max(-1, Math.min(1, random.nextGaussian()))))
                        .limit(2000)
                        .toList());
        Files.write(
                folder.resolve("logistic.csv"),
                DoubleStream.iterate(0.3, x -> 3.9 * x * (1 - x))
                        .limit(2000)
                        .mapToObj(Double::toString)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        lyapunov  | file=noise.csv                       | inconclusive
        dimension | file=noise.csv                       | inconclusive
        spectrum  | file=clipped.csv                     | inconclusive
        ber       | direct=true bits=1000 target=2.8e-4  | inconclusive
        spectrum  | file=noise.csv                       | pass
        lyapunov  | file=logistic.csv                    | pass
        """)
    void theCommandsOwnStatusStaysZero(String command, String options, String verdict) throws IOException {
        Files.writeString(
                folder.resolve("plan.toml"),
                "[[step]]\ncommand='" + command + "'\n" + options.replaceAll("=(\\S+) ?", "='$1'\n"));
        Cli plan = Cli.run(folder, "run @/plan.toml");
        assertThat(plan.anyJson().path("verdict").asText()).as(plan.err()).isEqualTo(verdict);
        assertThat(plan.status()).isEqualTo(verdict.equals("pass") ? 0 : 4);
        Cli alone = Cli.run(
                folder,
                command + " "
                        + options.replace("file=", "@/")
                                .replace("direct=true", "--direct")
                                .replaceAll("(\\w+)=", "--$1 "));
        StoredRun run = StoredRun.open(Path.of(alone.json().get("run").asText()));
        assertThat(OldRuns.outcome(run).inDoubt()).isEqualTo(!verdict.equals("pass"));
    }
}
