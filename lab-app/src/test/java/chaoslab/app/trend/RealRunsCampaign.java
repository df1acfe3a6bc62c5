package chaoslab.app.trend;

import chaoslab.app.cli.Cli;
import chaoslab.app.store.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts the alarms among histories that are drawn from emulated runs with different seeds. Run by hand, as docs/trends.md says. */
public final class RealRunsCampaign {
    private static final int HISTORIES = 2000;
    private static final String FAULT = " --set emulator.drive.c=0.35";
    private static final List<String> COMMANDS = List.of(
            "sync --direct --noise 0,20mV,50mV --clocks 5000",
            "ber --direct --bits 2e4 --amplitude 100mV,150mV,200mV",
            "identify --direct --clocks 1500",
            "lyapunov --direct --clocks 2000");

    private RealRunsCampaign() {}

    /** Takes the number of seeds, and a folder for the runs. */
    public static void main(String[] arguments) {
        int seeds = Integer.parseInt(arguments[0]);
        Path folder = Path.of(arguments[1]);
        for (String command : COMMANDS) {
            List<Map<String, Reading>> steady = readings(folder, command, 1, seeds);
            System.out.println(command + ": " + FigureTrend.allOf(steady).size() + " figures");
            DriftCampaign.print("  steady", runs -> alarms(steady, runs, steady));
            List<Map<String, Reading>> faulty = readings(folder, command + FAULT, seeds + 1, seeds + seeds / 10);
            DriftCampaign.print("  a gain 5 % off", runs -> alarms(steady, runs, faulty));
        }
    }

    private static List<Map<String, Reading>> readings(Path folder, String command, int firstSeed, int lastSeed) {
        return IntStream.rangeClosed(firstSeed, lastSeed)
                .mapToObj(seed -> Cli.run(folder, command + " --seed " + seed)
                        .anyJson()
                        .get("run")
                        .asText())
                .map(run -> Reading.allOf(StoredRun.open(Path.of(run))))
                .toList();
    }

    private static double alarms(List<Map<String, Reading>> steady, int earlier, List<Map<String, Reading>> latest) {
        Random random = new Random(1);
        int alarms = 0;
        for (int history = 0; history < HISTORIES; history++) {
            int last = random.nextInt(latest.size());
            Stream<Map<String, Reading>> before = random.ints(0, steady.size())
                    .filter(run -> run != last)
                    .distinct()
                    .limit(earlier)
                    .mapToObj(steady::get);
            List<FigureTrend> figures =
                    FigureTrend.allOf(Stream.concat(before, Stream.of(latest.get(last)))
                                    .toList())
                            .stream()
                            .filter(FigureTrend::canBeJudged)
                            .toList();
            if (figures.stream().anyMatch(figure -> DriftChance.isAlarm(figure.chance(), figures.size()))) alarms++;
        }
        return (double) alarms / HISTORIES;
    }
}
