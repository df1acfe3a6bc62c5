package chaoslab.app.job;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.virtual.generators.VirtualGenerator;
import chaoslab.instruments.internal.virtual.scopes.VirtualScope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Injects noise on benches that are drawn at random: once as they should be, and once with a fault in the noise's cable. */
@Tag("slow")
class NoiseCampaignTest {
    private static final int DRAWS = Integer.getInteger("campaign.draws", 5);
    private static final int SEED = Integer.getInteger("campaign.seed", 3);
    private static final List<String> FAULTS =
            List.of("emulator.noise.connected=false", "emulator.noise.load=50", "emulator.noise.gain_error=50%");

    @Test
    void aSoundBenchPassesAndAFaultyOneNeverDoesInSilence(@TempDir Path folder) {
        SeededRandom random = new SeededRandom(SEED);
        List<String> falseAlarms = new ArrayList<>();
        List<String> silent = new ArrayList<>();
        int unconfirmed = 0;
        int refused = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            String job = job(random, draw);
            Cli sound = Cli.run(folder, job);
            if (sound.status() != 0) falseAlarms.add(job + ": " + sound.err());
            if (isUnconfirmed(sound)) unconfirmed++;

            String faulted = job + " --set " + pick(random, FAULTS);
            Cli faulty = Cli.run(folder, faulted);
            if (faulty.status() == 3) refused++;
            else if (!isUnconfirmed(faulty)) silent.add(faulted);
        }
        System.out.println(Text.format(
                "%d sound benches: %d false alarms, %d unconfirmed. With a fault: %d refused, %d silent",
                DRAWS, falseAlarms.size(), unconfirmed, refused, silent.size()));
        assertThat(silent).isEmpty();
        assertThat(falseAlarms).hasSizeLessThanOrEqualTo(DRAWS / 100);
    }

    private static boolean isUnconfirmed(Cli job) {
        return job.err().contains("not confirmed") || job.err().contains("not checked");
    }

    private static String job(SeededRandom random, int seed) {
        String generator = pick(random, List.copyOf(VirtualGenerator.MODELS.keySet()));
        // A 33120A cannot play less than 6.25 mV, nor an AFG3022C less than 2.5 mV.
        double least = generator.equals("33120A") ? 7e-3 : 3e-3;
        return Text.format(
                "capture --clocks 200 --signals z,zr --out @/pair.npz --seed %d --noise %.4f --set clock.frequency=%.0f"
                        + " --set emulator.scope=%s --set emulator.generator=%s --set emulator.boards=%s --set emulator.analog=%s",
                seed,
                least * Math.pow(0.2 / least, random.uniform()),
                1e5 * Math.pow(15, random.uniform()),
                pick(
                        random,
                        VirtualScope.MODELS.keySet().stream()
                                .filter(model -> !model.contains(" "))
                                .toList()),
                generator,
                pick(random, List.of("paper", "ideal", "circuit")),
                pick(random, List.of("ideal", "typical")));
    }

    private static String pick(SeededRandom random, List<String> choices) {
        return choices.get(random.below(choices.size()));
    }
}
