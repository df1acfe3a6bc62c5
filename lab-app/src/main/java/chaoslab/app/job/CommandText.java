package chaoslab.app.job;

import static java.util.stream.Collectors.joining;

import chaoslab.app.config.BenchKeys;
import chaoslab.app.config.BenchSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** A job as it would be typed in a POSIX shell. */
public final class CommandText {
    private CommandText() {}

    public static String of(
            CommandDeclaration<?> declaration,
            Map<String, List<String>> given,
            BenchSettings settings,
            OptionalLong seed) {
        List<String> words =
                new ArrayList<>(List.of("chaoslab", declaration.command().name()));
        for (ParameterSpec field : declaration.fields()) {
            for (String text : given.getOrDefault(field.name(), List.of())) {
                if (field.param().positional()) words.add(text);
                else if (field.isFlag()) words.add("--" + field.name());
                else if (text.startsWith("-")) words.add("--" + field.name() + "=" + text);
                else words.addAll(List.of("--" + field.name(), text));
            }
        }
        if (declaration.command().usesBench())
            settings.without(BenchKeys.VERSION.name()::equals)
                    .texts()
                    .forEach((key, text) -> words.addAll(List.of("--set", key + "=" + text)));
        seed.ifPresent(chosen -> words.add("--seed=" + chosen));
        return words.stream()
                .map(word -> word.matches("[\\w%+,./:=@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(joining(" "));
    }
}
