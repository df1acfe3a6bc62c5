package chaoslab.app.gui.setup;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.app.commands.Catalogue;
import chaoslab.app.commands.Resume;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.Job;
import chaoslab.app.job.ParameterSpec;
import chaoslab.app.job.TaskRequest;
import chaoslab.app.study.Studies;
import chaoslab.core.internal.text.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoltageChangesTest {
    private final VoltageChanges voltages = new VoltageChanges();

    @TempDir
    Path folder;

    @Test
    void aPlansHighestAmplitudeIsAskedForOnce() throws IOException {
        Path file = Files.writeString(folder.resolve("plan.toml"), """
                [[step]]
                command = "ber"
                amplitude = ["100mV", "400mV"]
                [[step]]
                command = "ber"
                amplitude = "2V"
                direct = true
                """);
        Job plan = job(Catalogue.repeatable("run"), Map.of("plan", file.toString()));
        assertThat(voltages.of(plan)).containsExactly("amplitude: 200 mV \u2192 400 mV");
        voltages.agree(plan);
        assertThat(voltages.of(plan)).isEmpty();
    }

    @Test
    void aLowerLoadOnOneChannelIsAskedForByItsKey() {
        BenchSettings second = BenchSettings.NONE.with("generator.ch2.load=50");
        assertThat(VoltageChanges.between(BenchSettings.NONE, second))
                .singleElement()
                .asString()
                .startsWith("generator.ch2.load");
        assertThat(VoltageChanges.between(second, second.with("generator.load=50")))
                .singleElement()
                .asString()
                .startsWith("generator.ch1.load");
        assertThat(VoltageChanges.between(BenchSettings.NONE.with("generator.load=50"), second))
                .isEmpty();
    }

    @Test
    void everyOptionInVoltsIsAskedForOnTheBenchAndNeverAtItsDefault() {
        List<String> asked = new ArrayList<>();
        for (CommandDeclaration<?> command : Catalogue.REPEATABLE) {
            assertThat(voltages.of(job(command, Map.of()))).isEmpty();
            for (ParameterSpec field : command.fields()) {
                if (field.param().unit() == Unit.VOLT
                        && !voltages.of(job(command, Map.of(field.name(), "0.5")))
                                .isEmpty()) asked.add(command.command().name() + " " + field.name());
            }
        }
        assertThat(asked)
                .containsExactlyInAnyOrder(
                        "characterize noise",
                        "characterize amplitude",
                        "capture noise",
                        "capture amplitude",
                        "sync noise",
                        "ber amplitude",
                        "ber noise",
                        "send amplitude",
                        "send noise",
                        "eavesdrop amplitude",
                        "eavesdrop noise");
    }

    @ParameterizedTest
    @CsvSource({"characterize,file", "sync,file", "ber,file", "sync,direct", "ber,direct", "send,direct"})
    void aJobThatUsesNoGeneratorIsNotAskedFor(String command, String option) {
        assertThat(voltages.of(job(Catalogue.repeatable(command), Map.of("noise", "1V", option, "true"))))
                .isEmpty();
    }

    @Test
    void aResumedRunIsAskedFor() {
        Path run = Path.of(Cli.run(folder, "sync --noise 300mV --clocks 200")
                .anyJson()
                .get("run")
                .asText());
        assertThat(voltages.of(
                        new Job(TaskRequest.of(new Resume(run)), BenchSettings.NONE, OptionalLong.empty(), folder)))
                .containsExactly("noise: 0 V \u2192 300 mV");
    }

    private Job job(CommandDeclaration<?> command, Map<String, String> options) {
        Map<String, List<String>> given = new HashMap<>();
        command.fields().stream()
                .filter(ParameterSpec::required)
                .forEach(field -> given.put(field.name(), List.of("missing.csv")));
        options.forEach((name, text) -> given.put(name, List.of(text)));
        return new Job(command.request(given), BenchSettings.NONE, OptionalLong.empty(), folder);
    }

    @Test
    void aSweepIsAskedForAtItsHighestPoint() {
        TaskRequest sweep =
                Studies.request(Catalogue.repeatable("ber"), Map.of("sweep", List.of("amplitude=100mV,4V")));
        assertThat(voltages.of(new Job(sweep, BenchSettings.NONE, OptionalLong.empty(), Path.of("runs"))))
                .singleElement()
                .asString()
                .endsWith("4 V");
    }
}
