package chaoslab.core.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import chaoslab.core.internal.random.SeededRandom;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MessageTest {
    private final SeededRandom random = new SeededRandom(5);

    @Test
    void reedSolomonMendsEightBytesAndAdmitsToMore() {
        for (int round = 0; round < 300; round++) {
            byte[] data = bytes(1 + random.below(ReedSolomon.MOST_DATA));
            byte[] block = ReedSolomon.encode(data);
            int errors = round % 12;
            IntStream.generate(() -> random.below(block.length))
                    .distinct()
                    .limit(errors)
                    .forEach(at -> block[at] ^= (byte) (1 + random.below(255)));
            if (errors <= 8) assertThat(ReedSolomon.decode(block).orElseThrow()).isEqualTo(data);
            else assertThat(ReedSolomon.decode(block)).isEmpty();
        }
    }

    @Test
    void aFileArrivesExactOrIsReportedDamaged() {
        byte[] file = bytes(5000);
        Message.Arrival lightly = Message.decode(flipped(Message.encode(new Media.Raw(file), 0), 1e-3))
                .orElseThrow();
        assertThat(lightly.intact()).isTrue();
        assertThat(((Media.Raw) lightly.media()).bytes()).isEqualTo(file);
        assertThat(Message.decode(flipped(Message.encode(new Media.Raw(file), 0), 6e-3))
                        .orElseThrow()
                        .intact())
                .isFalse();
    }

    @Test
    void speechFitsItsTimeAndLosesOnlyTheFramesThatWereHit() {
        Media.Speech speech = Media.Speech.resampled(
                IntStream.range(0, 88_200)
                        .mapToDouble(n -> IntStream.rangeClosed(1, 20)
                                .mapToDouble(k -> 0.2 / k * Math.sin(2 * Math.PI * 131 * k * n / 44_100))
                                .sum())
                        .toArray(),
                44_100);
        assertThat(speech.samples()[1000])
                .isCloseTo(
                        IntStream.rangeClosed(1, 20)
                                .mapToDouble(k -> 0.2 / k * Math.sin(2 * Math.PI * 131 * k / 8))
                                .sum(),
                        within(1e-3));
        byte[] message = Message.encode(speech, 2 * 14_000 / 8);
        assertThat(message.length).isLessThanOrEqualTo(3500);
        double[] clean = ((Media.Speech) Message.decode(message).orElseThrow().media()).samples();
        assertThat(speech.snrOf(new Media.Speech(clean))).isGreaterThan(12);
        Arrays.fill(message, 1100, 1200, (byte) 0);
        double[] hit = ((Media.Speech) Message.decode(message).orElseThrow().media()).samples();
        assertThat(IntStream.range(0, hit.length)
                        .filter(n -> hit[n] != clean[n])
                        .count())
                .isBetween(256L, 6L * 256);
    }

    @Test
    void aPictureKeepsItsRatioAndLosesOnlyTheTilesThatWereHit() {
        byte[] pixels = new byte[203 * 150];
        for (int i = 0; i < pixels.length; i++)
            pixels[i] = (byte) (128 + 60 * Math.sin(i % 203 / 7.0) * Math.cos(i / 203.0 / 11) + 3 * random.gaussian());
        Media.Picture picture = new Media.Picture(203, 150, pixels);
        byte[] message = Message.encode(picture, (long) (pixels.length / 6.1));
        assertThat(pixels.length / (double) message.length).isBetween(6.1, 6.3);
        Media.Picture clean =
                (Media.Picture) Message.decode(message).orElseThrow().media();
        assertThat(picture.psnrOf(clean)).isGreaterThan(20 * Math.log10(255 / 3.0));
        Arrays.fill(message, 1100, 1200, (byte) 0);
        byte[] hit = ((Media.Picture) Message.decode(message).orElseThrow().media()).pixels();
        assertThat(IntStream.range(0, hit.length)
                        .filter(n -> hit[n] != clean.pixels()[n])
                        .count())
                .isBetween(64L, pixels.length / 12L);
    }

    @Test
    void theCodecsDecodeAnyBytes() {
        for (int round = 0; round < 200; round++) {
            assertThat(PictureCodec.decode(bytes(600), new BitSet(), 4096, 8, 1 + random.below(2000))
                            .pixels())
                    .hasSize(4096 * 8);
            assertThat(Arrays.stream(SpeechCodec.decode(bytes(300), new BitSet(), 2000, 1 + random.below(900)))
                            .allMatch(Double::isFinite))
                    .isTrue();
            assertThat(Message.decode(bytes(random.below(300)))).isEmpty();
        }
    }

    private byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) bytes[i] = (byte) random.below(256);
        return bytes;
    }

    private byte[] flipped(byte[] message, double rate) {
        for (int bit = 0; bit < 8 * message.length; bit++)
            if (random.uniform() < rate) message[bit / 8] ^= (byte) (1 << (bit % 8));
        return message;
    }
}
