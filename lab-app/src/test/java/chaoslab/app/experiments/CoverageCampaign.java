package chaoslab.app.experiments;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Counts, over many seeds, how often each stated 95 % interval holds the mean of all of them. Run by hand, as
 * docs/uncertainty.md says.
 */
public final class CoverageCampaign {
    private static final double ERRORS_AT_95 = 1.96;
    private static final List<String> COMMANDS = List.of(
            "ber --direct --bits 2e6",
            "ber --direct --bits 2e5 --receiver guarded --rate 25kbps",
            "ber --direct --bits 5e4 --receiver linear",
            "ber --direct --bits 2e4 --receiver unfiltered",
            "ber --direct --bits 2e4 --receiver envelope --rate 20kbps",
            "ber --direct --bits 5e4 --threshold adaptive --rate 14kbps",
            "ber --bits 5e4 --rate 250kbps --receiver sequence --noise 20mV",
            "sync --noise 0,10mV,20mV --clocks 5000",
            "lyapunov --direct --clocks 3000",
            "lyapunov --clocks 3000 --method model",
            "lyapunov --method exact",
            "dimension --direct --clocks 5000",
            "identify --clocks 3000");

    private record Interval(double value, double low, double high) {}

    private CoverageCampaign() {}

    /** Takes the number of seeds, and then commands to try in place of the usual ones. */
    public static void main(String[] arguments) throws IOException {
        int seeds = Integer.parseInt(arguments[0]);
        Path folder = Files.createTempDirectory("coverage");
        for (String command : arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : COMMANDS) {
            Map<String, List<Interval>> figures = new LinkedHashMap<>();
            for (JsonNode result : IntStream.rangeClosed(1, seeds)
                    .parallel()
                    .mapToObj(seed -> run(folder, command + " --seed " + seed))
                    .toList()) collect(result, "", figures);
            System.out.println(command);
            figures.forEach(CoverageCampaign::print);
        }
    }

    private static JsonNode run(Path folder, String line) {
        JsonNode result = Cli.run(folder, line).anyJson();
        try (Stream<Path> files = Files.walk(Path.of(result.get("run").asText()))) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return result;
    }

    private static void collect(JsonNode node, String path, Map<String, List<Interval>> figures) {
        BiConsumer<String, Interval> add = (name, interval) ->
                figures.computeIfAbsent(name, key -> new ArrayList<>()).add(interval);
        for (int i = 0; node.isArray() && i < node.size(); i++) collect(node.get(i), path + "/" + i, figures);
        node.properties().forEach(field -> {
            String key = field.getKey();
            JsonNode value = field.getValue();
            JsonNode error = node.path(Map.of("exponents", "errors", "value", "error", "dimension", "error")
                    .getOrDefault(key, key.replaceFirst("(_v)?$", "_error$1")));
            if (node.has(key + "_low"))
                add.accept(
                        path + "/" + key,
                        new Interval(
                                value.asDouble(),
                                node.get(key + "_low").asDouble(),
                                node.get(key + "_high").asDouble()));
            else if (error.asDouble() > 0) add.accept(path + "/" + key, around(value, error));
            for (int i = 0; i < error.size(); i++)
                if (error.get(i).asDouble() > 0)
                    add.accept(path + "/" + key + "/" + i, around(value.get(i), error.get(i)));
            collect(value, path + "/" + key, figures);
        });
    }

    private static Interval around(JsonNode value, JsonNode error) {
        return new Interval(
                value.asDouble(),
                value.asDouble() - ERRORS_AT_95 * error.asDouble(),
                value.asDouble() + ERRORS_AT_95 * error.asDouble());
    }

    private static void print(String name, List<Interval> intervals) {
        double[] values = intervals.stream().mapToDouble(Interval::value).toArray();
        double mean = StatUtils.mean(values);
        long held = intervals.stream()
                .filter(interval -> interval.low <= mean && mean <= interval.high)
                .count();
        double width = intervals.stream()
                .mapToDouble(interval -> interval.high - interval.low)
                .average()
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "  %-36s mean %10.4g  held %5.1f %% of %d  width %.2f of that needed%n",
                name,
                mean,
                100.0 * (double) held / values.length,
                values.length,
                width / (2 * ERRORS_AT_95 * Math.sqrt(StatUtils.variance(values))));
    }
}
