package chaoslab.app.legacy;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every command still prints every key that release 0.2.0 did, and ends with the same status. With -Dreleased.values=true the
 * values must be equal too, which lists the figures that a change has moved.
 */
@Tag("slow")
class ReleasedResultsTest {
    private static final Path RELEASE = Path.of("src/test/resources/release-0.2.0");
    private static final boolean VALUES = Boolean.getBoolean("released.values");

    private final ObjectMapper mapper = new ObjectMapper();
    private final List<String> differences = new ArrayList<>();

    @Test
    void everyCommandKeepsItsStatusAndItsKeys(@TempDir Path folder) throws IOException {
        Files.copy(RELEASE.resolve("plan.toml"), folder.resolve("plan.toml"));
        Iterator<String> results =
                Files.readAllLines(RELEASE.resolve("results.jsonl")).iterator();
        Map<String, String> runs = new HashMap<>();
        for (String line : Files.readAllLines(RELEASE.resolve("commands.txt"))) {
            if (line.startsWith("#")) continue;
            JsonNode released = mapper.readTree(results.next());
            String[] nameAndCommand = line.split(" +", 2);
            String name = nameAndCommand[0];
            Cli now = Cli.run(
                    folder,
                    Pattern.compile("\\{(.*?)}")
                            .matcher(nameAndCommand[1])
                            .replaceAll(earlier -> Matcher.quoteReplacement(runs.get(earlier.group(1)))));
            runs.put(name, now.anyJson().path("run").asText());
            assertThat(now.status())
                    .as("%s: %s", name, now.err())
                    .isEqualTo(released.get("status").asInt());
            String undated =
                    now.out().replace(folder.toString(), "@").replaceAll("\\d{8}-\\d{6}-([a-z]+)(-\\d+)?", "$1");
            compare(name, released.get("json"), mapper.readTree(undated));
        }
        assertThat(results).isExhausted();
        assertThat(differences).isEmpty();
    }

    private void compare(String path, JsonNode released, JsonNode now) {
        if (released.isObject() && now.isObject()) {
            released.properties()
                    .forEach(field -> compare(path + "/" + field.getKey(), field.getValue(), now.path(field.getKey())));
        } else if (released.isArray() && now.isArray()) {
            if (VALUES && released.size() != now.size()) differences.add(path + ": " + released + " became " + now);
            for (int i = 0; i < Math.min(released.size(), now.size()); i++)
                compare(path + "/" + i, released.get(i), now.get(i));
        } else if (VALUES ? !isSameValue(path, released, now) : !isSameType(released, now)) {
            differences.add(path + ": " + released + " became " + now);
        }
    }

    private static boolean isSameValue(String path, JsonNode released, JsonNode now) {
        return released.equals(now) || path.endsWith("/started");
    }

    /** Any key may be null where it has no value. */
    private static boolean isSameType(JsonNode released, JsonNode now) {
        return released.getNodeType() == now.getNodeType()
                || (released.isNull() && !now.isMissingNode())
                || now.isNull();
    }
}
