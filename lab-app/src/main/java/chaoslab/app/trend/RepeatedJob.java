package chaoslab.app.trend;

import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import chaoslab.app.experiments.Experiments;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.ParameterSpec;
import chaoslab.app.store.StoredRun;
import chaoslab.app.study.RunDifferences;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.TextEncoding;
import chaoslab.core.internal.text.Unit;
import chaoslab.instruments.internal.io.SmallFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What two runs must share to be repeats of each other. Bench settings other than the clock are not part of it: they
 * describe the hardware, whose changes a trend is meant to show.
 *
 * @param name the command with the options that are not its defaults, or a plan's file
 * @param steps a plan's text without its limits and comments; otherwise empty
 */
record RepeatedJob(String name, String steps, double clockHz, boolean emulated) {
    private static final String NOT_A_STEP =
            "(?i)(#|[{\\]]|\\[\\[step\\.limit|(limit|result|where|baseline|m(in|ax)(_ratio|_change)?) *[=.]).*|";

    /** Empty for a run of a command that measures nothing. */
    static Optional<RepeatedJob> of(StoredRun run) {
        double clockHz = Unit.HERTZ.parse(run.record()
                .path("bench")
                .path(BenchKeys.CLOCK_FREQUENCY.name())
                .asText(Double.toString(BenchSettings.NONE.clockHz())));
        if (run.command().equals("run")) {
            String file = run.record().at("/parameters/plan").asText().replaceFirst("(?s).*[/\\\\]", "");
            return Optional.of(new RepeatedJob("plan " + file, steps(run), clockHz, run.emulated()));
        }
        // A sweep or a search names the command that it repeats.
        String name = run.record().at("/parameters/command").asText(run.command());
        return Experiments.ALL.stream()
                .filter(each -> each.command().name().equals(name))
                .findFirst()
                .map(command -> new RepeatedJob(
                        name + options(command, RunDifferences.options(run)), "", clockHz, run.emulated()));
    }

    String inWords() {
        return name
                + (clockHz == BenchSettings.NONE.clockHz() ? "" : " at " + Unit.HERTZ.format(clockHz))
                + (emulated ? " (emulated)" : "");
    }

    /** An option that an earlier release lacked counts as its default. Files may have other names each time. */
    private static String options(CommandDeclaration<?> command, Map<String, List<String>> stored) {
        StringBuilder words = new StringBuilder();
        for (ParameterSpec field : command.fields()) {
            List<String> texts = stored.getOrDefault(field.name(), List.of());
            if (texts.isEmpty()) continue;
            if (field.element() == Path.class) words.append(field.param().positional() ? " FILE" : "");
            else if (field.required() || !field.parse(texts).equals(field.parse(List.of())))
                words.append(" --")
                        .append(field.name())
                        .append(field.isFlag() ? "" : " " + inWords(field, field.parse(texts)));
        }
        for (String study : List.of("sweep", "cross", "at"))
            stored.getOrDefault(study, List.of())
                    .forEach(text ->
                            words.append(" --").append(study).append(' ').append(text));
        return words.toString();
    }

    private static String inWords(ParameterSpec field, Object value) {
        if (value instanceof Optional<?> present) return inWords(field, present.orElseThrow());
        if (value instanceof List<?> list)
            return list.stream().map(item -> inWords(field, item)).collect(Collectors.joining(","));
        if (value instanceof Double number)
            return field.param().unit().format(number, 9).replace(" ", "");
        return value instanceof Enum<?> constant ? NameParser.label(constant) : value.toString();
    }

    private static String steps(StoredRun run) {
        byte[] plan =
                SmallFile.read(run.path().resolve("plan.toml"), 1, "plan", "Use the folder as chaoslab wrote it.");
        return TextEncoding.decode(plan)
                .lines()
                .map(String::strip)
                .filter(line -> !line.matches(NOT_A_STEP))
                .collect(Collectors.joining("\n"));
    }
}
