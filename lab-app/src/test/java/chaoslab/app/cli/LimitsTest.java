package chaoslab.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.internal.text.Text;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Limits of the manual that no reader's own test reaches. */
class LimitsTest {
    @TempDir
    Path folder;

    @Test
    void aPlanOfTooManySteps() throws IOException {
        String values = IntStream.range(1000, 1050).mapToObj(Integer::toString).collect(joining(",", "[", "]"));
        Files.writeString(
                folder.resolve("plan.toml"),
                "[[step]]\ncommand = 'lyapunov'\nsweep.clocks = " + values + "\nsweep.clock.frequency = " + values);
        refused("run @/plan.toml", "limit of 2,000 steps");
    }

    @Test
    void aFileTooLargeToSend() throws IOException {
        grow(folder.resolve("large"), (64 << 20) + 1);
        refused("send @/large --out @/out", "limit of 64 MB");
    }

    @Test
    void aPictureOfTooManyPixels() throws IOException {
        ImageIO.write(
                new BufferedImage(4097, 4096, BufferedImage.TYPE_BYTE_BINARY),
                "png",
                folder.resolve("large.png").toFile());
        refused("send @/large.png --out @/out.png", "limit of 16 million pixels");
    }

    @Test
    void speechThatLastsTooLong() throws IOException {
        int samples = 601_000;
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(new byte[2 * samples]),
                        new AudioFormat(1000, 16, 1, true, false),
                        samples),
                AudioFileFormat.Type.WAVE,
                folder.resolve("long.wav").toFile());
        refused("send @/long.wav --out @/out.wav", "to 10 minutes");
    }

    @Test
    void tooManyPlainSamples() throws IOException {
        String header = Text.format("%-117s\n", "{'descr': '|i1', 'fortran_order': False, 'shape': (20000001,), }");
        Files.writeString(folder.resolve("long.npy"), "\u0093NUMPY\1\0v\0" + header, ISO_8859_1);
        grow(folder.resolve("long.npy"), 128 + 20_000_001);
        refused("lyapunov @/long.npy", "limit of 20 million");
    }

    @Test
    void aJournalTooLargeToResume() throws IOException {
        Path run = Path.of(
                Cli.run(folder, "sync --direct --clocks 200").json().get("run").asText());
        grow(run.resolve("journal.jsonl"), (1L << 30) + 1);
        refused("resume " + run, "limit of 1 GB");
    }

    private void refused(String line, String limit) {
        Cli cli = Cli.run(folder, line);
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.anyJson().get("error").asText()).contains(limit);
    }

    private static void grow(Path file, long size) throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(size);
        }
    }
}
