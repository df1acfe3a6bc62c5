package chaoslab.app.experiments.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.Python;
import chaoslab.core.internal.codec.Media;
import chaoslab.core.internal.random.SeededRandom;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class SendTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"33522B", "33120A", "DG1062Z", "SDG2042X"})
    void aFileArrivesExactThroughEveryGenerator(String generator) throws IOException {
        Files.writeString(folder.resolve("note.txt"), "\0".repeat(100) + "Masking is not encryption. ".repeat(10));
        JsonNode result = Cli.run(
                        folder,
                        "send @/note.txt --out @/copy.txt --rate 100kbps --receiver sequence --set emulator.generator="
                                + generator)
                .json();
        assertThat(folder.resolve("copy.txt")).hasSameBinaryContentAs(folder.resolve("note.txt"));
        assertThat(result.get("wire_bits").asInt()).isGreaterThan(8 * 370);
        assertThat(result.get("air_time_s").asDouble())
                .isEqualTo(result.get("wire_bits").asInt() / 100e3);
    }

    @Test
    void aDamagedFileIsSaidToBe() throws IOException {
        Files.write(folder.resolve("zeros"), new byte[3000]);
        Cli sent = Cli.run(folder, "send @/zeros --out @/copy --direct --receiver energy --amplitude 50mV");
        assertThat(sent.status()).isEqualTo(1);
        assertThat(sent.anyJson().get("intact").asBoolean()).isFalse();
    }

    @Test
    void aSpokenSentenceCrossesInRealTime() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/espeak-ng")), "needs Debian's espeak-ng");
        Python.output(List.of(
                "espeak-ng",
                "-w",
                folder + "/said.wav",
                "Two boards share one wire, and the message hides under the chaos."));
        JsonNode result = Cli.run(folder, "send @/said.wav --out @/heard.wav --rate 14kbps --direct")
                .json();
        assertThat(result.get("air_time_s").asDouble())
                .isLessThanOrEqualTo(result.get("duration_s").asDouble());
        assertThat(Double.parseDouble(Python.run("numpy", """
import sys, wave, numpy
said, heard = (wave.open(sys.argv[1] + name) for name in ('/said.wav', '/heard.wav'))
assert (heard.getframerate(), heard.getsampwidth()) == (8000, 2)
a, b = (numpy.frombuffer(w.readframes(-1), '<i2').astype(float) for w in (said, heard))
a = numpy.fft.irfft(numpy.fft.rfft(a, 22050 * 10)[:40001])[:len(b)] * 8000 / 22050
print(10 * numpy.log10((a ** 2).sum() / ((a - b) ** 2).sum()))
""", folder))).isGreaterThan(12);
    }

    @Test
    void aPictureIsNoWorseThanAJpegOfItsSize() throws IOException {
        SeededRandom random = new SeededRandom(3);
        byte[] pixels = new byte[160 * 120];
        for (int i = 0; i < pixels.length; i++)
            pixels[i] = (byte) (((i % 160) * (i / 160) % 3000 < 1500 ? 70 : 170)
                    + 30 * Math.sin(i / 500.0)
                    + 2 * random.gaussian());
        Media.Picture picture = new Media.Picture(160, 120, pixels);
        Files.write(folder.resolve("a.jpg"), MediaFiles.bytes(picture, Path.of("a.jpg")));
        Files.write(folder.resolve("a.png"), MediaFiles.bytes(picture, Path.of("a.png")));
        JsonNode result = Cli.run(
                        folder,
                        "send @/a.png --out @/b.png --direct --ratio "
                                + (double) pixels.length / (double) Files.size(folder.resolve("a.jpg")))
                .json();
        assertThat(picture.psnrOf((Media.Picture) MediaFiles.read(folder.resolve("b.png"), false)))
                .isGreaterThan(picture.psnrOf((Media.Picture) MediaFiles.read(folder.resolve("a.jpg"), false)) - 2);
        assertThat(Path.of(result.get("report").asText())).content().contains("data:image/png");
    }
}
