package chaoslab.instruments.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.error.LabException;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.text.Text;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Feeds a parser damaged copies of good input. With -Dfuzz.seconds=N it goes on for that long, within -Dtest.timeout. */
public final class Mutations {
    private static final List<String> SPLINTERS = List.of(
            "\n",
            ",",
            ";",
            "\"",
            "#",
            "-",
            "e999",
            "9999999999",
            "\0",
            "\u00ff\u00ff\u00ff\u007f",
            "[",
            "=",
            ".",
            " ",
            "NaN");

    public interface Parser {
        void parse(byte[] content) throws Exception;
    }

    private Mutations() {}

    /** The only failure allowed is a refusal with a cause and a remedy. */
    public static void survive(List<byte[]> samples, int rounds, Parser parser) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("fuzz.seconds", 0));
        for (int round = 0; round < rounds || System.nanoTime() - end < 0; round++) {
            SeededRandom random = new SeededRandom(round);
            byte[] content = samples.get(random.below(samples.size()));
            for (int edits = 1 + random.below(4); edits > 0; edits--) content = mutated(content, random);
            try {
                parser.parse(content);
            } catch (LabException refusal) {
                assertThat(refusal.problem()).isNotBlank();
            } catch (Exception | Error failure) {
                throw new AssertionError(
                        "round " + round + ": " + Text.quote(new String(content, ISO_8859_1)), failure);
            }
        }
    }

    private static byte[] mutated(byte[] content, SeededRandom random) {
        StringBuilder text = new StringBuilder(new String(content, ISO_8859_1));
        int at = random.below(text.length() + 1);
        int to = Math.min(text.length(), at + 1 + random.below(20));
        String splinter = SPLINTERS.get(random.below(SPLINTERS.size()));
        switch (random.below(6)) {
            case 0 -> text.setLength(at);
            case 1 -> text.delete(at, to);
            case 2 -> text.insert(at, text.substring(at, to));
            case 3 -> text.insert(at, splinter);
            case 4 -> text.replace(at, at + splinter.length(), splinter);
            default -> text.replace(at, at + 1, Character.toString(random.below(256)));
        }
        return text.toString().getBytes(ISO_8859_1);
    }
}
