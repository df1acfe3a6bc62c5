package chaoslab.instruments.internal.files;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.internal.waveform.CodeTrace;
import chaoslab.core.internal.waveform.Encoding;
import chaoslab.core.internal.waveform.Scale;
import chaoslab.core.signal.Segment;
import chaoslab.instruments.internal.files.reading.WaveformFile;
import chaoslab.instruments.internal.files.reading.WaveformReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedMetadataTest {
    private static final CaptureMetadata METADATA = new CaptureMetadata(
            true, Conditions.NONE.with(Condition.NOISE, 0.02).with(Condition.MIXING, "loop"));
    private static final Segment CODES = new Segment(
            0,
            1e-6,
            Map.of(
                    "x",
                    new CodeTrace(
                            ByteBuffer.wrap(new byte[] {1, 5, 9, 2}), Encoding.UINT8, new Scale(0.5, -1, 0, 255))));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noFlippedBitChangesWhatAnArchiveHolds(boolean ofRun) throws IOException {
        Path file = folder.resolve("capture.npz");
        if (ofRun) CaptureArchive.write(file, CODES, Map.of("x", new ChannelError(2, 0, 0)), METADATA);
        else WaveformWriter.write(file, List.of(CODES).iterator(), METADATA);
        byte[] sound = Files.readAllBytes(file);
        String expected = content(file);
        assertThat(expected)
                .contains(ofRun ? "[-0.25, 0.75, 1.75, 0.0]" : "[-0.5, 1.5, 3.5, 0.0]", METADATA.toString());
        int refused = 0;
        for (int i = 0; i < sound.length; i++) {
            byte[] damaged = sound.clone();
            damaged[i] ^= (byte) (1 << (i % 8));
            Path copy = Files.write(folder.resolve(i + ".npz"), damaged);
            try {
                assertThat(content(copy)).as("byte %d", i).isEqualTo(expected);
            } catch (InvalidInputException refusal) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(sound.length / 2);
    }

    @Test
    void aSidecarThatIsCutShortOrOfAnotherFileGivesAWarning() throws IOException {
        Path file = folder.resolve("capture.csv");
        Path sidecar = folder.resolve("capture.csv.chaoslab.json");
        WaveformWriter.write(file, List.of(CODES).iterator(), METADATA);
        assertThat(WaveformReader.read(file).metadata()).isEqualTo(METADATA);
        String sound = Files.readString(sidecar).strip();
        List<String> damaged = IntStream.range(0, sound.length())
                .mapToObj(end -> sound.substring(0, end))
                .collect(toCollection(ArrayList::new));
        damaged.addAll(List.of(
                sound.replace("0.02", "-1"),
                sound.replace("0.02", "\"x\""),
                sound.replace("noise_v", "noisd_v"),
                sound.replace("loop", "lop"),
                sound.replace("\"bytes\" : ", "\"bytes\" : 1"),
                sound.replace(": 2,", ": 4,"),
                "[]"));
        for (String text : damaged) {
            Files.writeString(sidecar, text);
            WaveformFile read = WaveformReader.read(file);
            assertThat(read.metadata()).as(text).isEqualTo(CaptureMetadata.NONE);
            assertThat(read.warnings()).as(text).anyMatch(warning -> warning.contains("sidecar"));
        }
    }

    /** The checksum is the check value that the CRC-32C standard gives for these nine digits. */
    @Test
    void aSidecarOfVersionOneStillMarksItsFile() throws IOException {
        Path file = Files.writeString(folder.resolve("old.csv"), "123456789");
        Files.writeString(
                folder.resolve("old.csv.chaoslab.json"),
                "{\"emulated\": true, \"bytes\": 9, \"crc32c\": \"e3069283\"}\n");
        assertThat(Sidecar.read(file, Assertions::fail)).isEqualTo(CaptureMetadata.of(true));
    }

    private static String content(Path file) {
        WaveformFile read = WaveformReader.read(file);
        return read.metadata()
                + read.channels().stream()
                        .map(channel -> channel.name()
                                + channel.time().interval()
                                + Arrays.toString(channel.trace()
                                        .read(0, (int) channel.trace().length())))
                        .collect(joining());
    }
}
