package chaoslab.instruments.internal.scpi;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.Stream;

/** An exchange written as the transcript has it, less the instrument's name and the last line feed of each message. */
public final class Script implements AutoCloseable {
    public final ScpiSession scpi;
    private final Playback playback;

    public Script(String exchange) {
        playback = new Playback(
                "it",
                new BufferedReader(new StringReader(
                        exchange.lines().map(line -> "it " + line + "\\n\n").collect(joining()))));
        scpi = new ScpiSession(new Endpoint("it", playback), playback, Transcript.NONE);
    }

    /** A setting and its read-back, for each {@code header|value|reply}, with an empty error queue between if given. */
    public static String applied(String emptyQueue, String... settings) {
        List<String[]> parts =
                Stream.of(settings).map(setting -> setting.split("\\|")).toList();
        return (emptyQueue.isEmpty() ? "" : "> *CLS\n")
                + parts.stream()
                        .map(part -> "> " + part[0] + " " + part[1] + "\n")
                        .collect(joining())
                + emptyQueue
                + parts.stream()
                        .filter(part -> part.length > 2)
                        .map(part -> "> " + part[0] + "?\n< " + part[2] + "\n")
                        .collect(joining());
    }

    @Override
    public void close() throws IOException {
        assertThat(playback.finished()).as("every line was used").isTrue();
    }
}
