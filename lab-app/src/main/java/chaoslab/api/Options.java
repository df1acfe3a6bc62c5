package chaoslab.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A command's options, as they would be typed. */
record Options(Map<String, String> texts) {
    static final Options NONE = new Options(Map.of());

    Options with(String name, double... values) {
        return with(name, Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(", ")));
    }

    Options with(String name, String text) {
        Map<String, String> more = new HashMap<>(texts);
        more.put(name, text);
        return new Options(more);
    }
}
