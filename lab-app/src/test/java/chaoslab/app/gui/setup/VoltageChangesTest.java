package chaoslab.app.gui.setup;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.commands.RepeatableCommands;
import chaoslab.app.job.ParameterSpec;
import chaoslab.app.job.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VoltageChangesTest {
    private final VoltageChanges voltages = new VoltageChanges();

    @Test
    void aPlansHighestAmplitudeIsAskedForOnce(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("plan.toml"), """
            [[step]]
            command = "ber"
            amplitude = ["100mV", "400mV"]
            [[step]]
            command = "ber"
            amplitude = "2V"
            direct = true
            """);
        Task plan = RepeatableCommands.named("run").create(Map.of("plan", List.of(file.toString())));
        assertThat(voltages.of(plan)).containsExactly("amplitude: 200 mV \u2192 400 mV");
        voltages.agree(plan);
        assertThat(voltages.of(plan)).isEmpty();
    }

    @Test
    void noDefaultIsAskedFor() {
        assertThat(RepeatableCommands.ALL).allSatisfy(declaration -> {
            Map<String, List<String>> required = declaration.fields().stream()
                    .filter(ParameterSpec::required)
                    .collect(Collectors.toMap(ParameterSpec::name, field -> List.of("missing.csv")));
            assertThat(voltages.of(declaration.create(required))).isEmpty();
        });
    }
}
