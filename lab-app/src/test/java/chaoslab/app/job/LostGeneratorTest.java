package chaoslab.app.job;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.ServedBench;
import chaoslab.app.store.StoredRun;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LostGeneratorTest {
    @ParameterizedTest
    @ValueSource(strings = {"ber --bits 1e9", "sync --noise 0:1mV:900mV", "capture --clocks 1e8 --out /dev/null"})
    @Tag("slow")
    void theJsonSaysThatItsOutputsMayBeOn(String command, @TempDir Path folder) throws Exception {
        try (ServedBench served = new ServedBench(VirtualBenchConfig.PAPER, false, folder.resolve("bench.toml"))) {
            CompletableFuture<Cli> job = CompletableFuture.supplyAsync(
                    () -> Cli.run(folder, command + " --bench @/bench.toml --set generator.timeout=0.2"));
            for (int polls = 0; served.bench.safe() && polls < 10_000; polls++) Thread.sleep(5);
            served.servers.get("generator").close();
            Cli ended = job.get(120, TimeUnit.SECONDS);
            JsonNode json = ended.anyJson();
            assertThat(ended.status()).isEqualTo(3);
            assertThat(json.get("instrument").asText()).isEqualTo("generator");
            assertThat(json.get("outputs_may_be_on")).hasToString("[\"generator\"]");
            assertThat(json.get("notices").toString()).contains("could not be switched off");
            assertThat(StoredRun.open(Path.of(json.get("run").asText()))
                            .record()
                            .get("outputs_may_be_on"))
                    .isEqualTo(json.get("outputs_may_be_on"));
        }
    }
}
