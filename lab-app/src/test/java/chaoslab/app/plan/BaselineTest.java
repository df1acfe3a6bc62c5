package chaoslab.app.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.app.cli.Cli;
import chaoslab.app.store.StoredRun;
import chaoslab.app.study.ResultPaths;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class BaselineTest {
    private static final String SYNC = "command = 'sync'\ndirect = true\nclocks = 5000\nnoise = ['0', '20mV']\n";

    @TempDir
    Path folder;

    private String measure(String command) {
        return Cli.run(folder, command).json().get("run").asText();
    }

    private Cli plan(String step, String limit, String options) throws IOException {
        Files.writeString(
                folder.resolve("plan.toml"), "[[step]]\n" + step + "[[step.limit]]\n" + limit.replace(";", "\n"));
        return Cli.run(folder, "run @/plan.toml " + options);
    }

    private static ResultPaths.Figure figure(double value, double low, double high) {
        return new ResultPaths.Figure(value, low, high, true, NullNode.getInstance());
    }

    private static Baseline baseline(boolean isRatio) {
        return new Baseline(new StoredRun(Path.of(""), NullNode.getInstance()), "ber", List.of(), isRatio);
    }

    @Test
    void bothIntervalsCount() {
        ResultPaths.Figure change = baseline(false).relative(figure(10, 7, 13), figure(2, -2, 6));
        assertThat(List.of(change.low(), change.value(), change.high())).containsExactly(3.0, 8.0, 13.0);
        for (int sign : new int[] {1, -1}) {
            DoubleFunction<ResultPaths.Figure> around =
                    spread -> figure(sign, sign * Math.exp(-sign * spread), sign * Math.exp(sign * spread));
            ResultPaths.Figure ratio = baseline(true).relative(around.apply(0.3), around.apply(0.4));
            assertThat(new double[] {ratio.low(), ratio.high()})
                    .containsExactly(new double[] {Math.exp(-0.5), Math.exp(0.5)}, within(1e-12));
        }
        assertThat(baseline(true).relative(figure(0, 0, 4), figure(10, 8, 12)).high())
                .isEqualTo(0.5);
    }

    @Test
    void eachPointIsComparedWithItsOwn() throws IOException {
        String limit = "result = 'deviation';max_ratio = '130%';baseline = '"
                + folder.relativize(Path.of(measure("sync --direct --clocks 5000 --noise 20mV,40mV,0"))) + "'";
        JsonNode good = plan(SYNC, limit, "--seed 2").json();
        assertThat(good.get("checks"))
                .hasSize(2)
                .allSatisfy(check -> assertThat(check.get("value").asDouble()).isCloseTo(1, within(0.15)));
        Cli bad = plan(SYNC, limit, "--seed 2 --set emulator.response.c=0.38");
        assertThat(bad.status()).isEqualTo(1);
        assertThat(bad.anyJson().at("/checks/0/name").asText())
                .isEqualTo("ratio of deviation to the baseline at most 1.3, at noise 0 V");
    }

    @Test
    void aPlansOwnEarlierRunServesStepByStep() throws IOException {
        String step =
                "command = 'ber'\ndirect = true\nbits = 2000\nrate = '70kbps'\nsweep.noise = ['0', '50mV']\nsweep.receiver = ['energy', 'guarded']\n";
        JsonNode first = plan(step, "result = 'ber';max = 1", "").json();
        assertThat(Path.of(first.get("report").asText()))
                .content()
                .containsSubsequence(
                        "Sweep of ber over noise_v, receiver", "Bit error rate against noise", "<h2>Checks");
        JsonNode again = plan(
                        step,
                        "result = 'ber';max_change = 0.1;baseline = '"
                                + first.get("run").asText() + "'",
                        "")
                .json();
        assertThat(again.get("checks"))
                .hasSize(4)
                .allSatisfy(check -> assertThat(check.get("value").asDouble()).isZero());
    }

    @Test
    void aCrossingOfAnotherLevelIsRefused() throws IOException {
        String earlier = measure("sync --direct --clocks 2000 --cross noise=0:100mV --at correlation=0.9");
        String step = "command = 'sync'\ndirect = true\ncross = 'noise=0:50mV'\nat = 'correlation=";
        String limit = "result = 'crossing';min_change = '-5mV';baseline = '" + earlier + "'";
        assertThat(plan(step + "0.9'\n", limit, "--dry-run").status()).isZero();
        assertThat(plan(step + "0.8'\n", limit, "--dry-run").err()).contains("another crossing");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    sync --direct --clocks 500                                            | result = "deviation";max_ratio = 2                | no reliable deviation at noise 20 mV
    sync --direct --clocks 500 --noise 0,20mV --gamma=-1,-1.2             | result = "deviation";max_ratio = 2                | several values
    sync --direct --clocks 500 --noise 0,20mV --set clock.frequency=1MHz  | result = "deviation";max_ratio = 2                | no point at clock 500 kHz
    sync --direct --clocks 500 --noise 0,20mV --noise-kind pink           | result = "deviation";max_ratio = 2                | no point at noise-kind white
    sync --direct --clocks 500 --noise 0,20mV                             | result = "mismatch";max_ratio = 2                 | may be zero
    sync --direct --clocks 500 --noise 0,20mV                             | result = "deviation";max = 2                      | or else a baseline
    sync --direct --clocks 500 --noise 0,20mV                             | result = "deviation";max_ratio = 2;min_change = 0 | or else a baseline
    ber --direct --bits 500                                               | result = "deviation";max_ratio = 2                | it is a run of ber
    """)
    void whatCannotBeComparedIsRefusedBeforeAnythingRuns(String earlier, String limit, String message)
            throws IOException {
        Cli refused = plan(SYNC, limit + ";baseline = '" + measure(earlier) + "'", "--dry-run");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(message, "plan.toml, line");
    }
}
