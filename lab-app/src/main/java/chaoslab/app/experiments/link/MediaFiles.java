package chaoslab.app.experiments.link;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.codec.Media;
import chaoslab.instruments.internal.io.SmallFile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Speech and pictures in files. */
final class MediaFiles {
    private static final int MOST_MEGABYTES = 64;

    private MediaFiles() {}

    /** By its content: WAV is speech, PNG and JPEG are pictures, and anything else goes as it is. */
    static Media read(Path file, boolean raw) {
        byte[] bytes = SmallFile.read(file, MOST_MEGABYTES, "file to send", "Send a smaller one.");
        String start = new String(bytes, 0, Math.min(12, bytes.length), ISO_8859_1);
        try {
            if (!raw && start.matches("(?s)RIFF....WAVE")) return speech(bytes);
            return !raw && (start.startsWith("\u0089PNG") || start.startsWith("\u00ff\u00d8\u00ff"))
                    ? picture(bytes)
                    : new Media.Raw(bytes);
        } catch (InvalidInputException bad) {
            throw bad.at(file.toString());
        } catch (IOException | UnsupportedAudioFileException | RuntimeException unreadable) {
            throw new InvalidInputException(
                    file + " is a damaged or unusual sound or picture.",
                    "Save it as PCM WAV, PNG or JPEG, or send it as it is with --raw.",
                    unreadable);
        }
    }

    static byte[] bytes(Media media, Path name) {
        if (media instanceof Media.Raw raw) return raw.bytes();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            if (media instanceof Media.Picture picture) {
                BufferedImage image =
                        new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_BYTE_GRAY);
                image.getRaster().setDataElements(0, 0, picture.width(), picture.height(), picture.pixels());
                ImageIO.write(image, name.toString().matches("(?i).*\\.jpe?g") ? "jpeg" : "png", out);
            } else {
                double[] samples = ((Media.Speech) media).samples();
                ByteBuffer words = ByteBuffer.allocate(2 * samples.length).order(LITTLE_ENDIAN);
                for (double sample : samples)
                    words.putShort(
                            (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(32_768 * sample))));
                AudioSystem.write(
                        new AudioInputStream(
                                new ByteArrayInputStream(words.array()),
                                new AudioFormat(Media.Speech.RATE, 16, 1, true, false),
                                samples.length),
                        AudioFileFormat.Type.WAVE,
                        out);
            }
        } catch (IOException inMemory) {
            throw new UncheckedIOException(inMemory);
        }
        return out.toByteArray();
    }

    private static Media speech(byte[] bytes) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream stored = AudioSystem.getAudioInputStream(new ByteArrayInputStream(bytes))) {
            int channels = stored.getFormat().getChannels();
            float rate = stored.getFormat().getSampleRate();
            if (!(rate >= 1000 && rate <= 1e6) || channels > 16) throw new IOException("an unusual rate");
            ShortBuffer words = ByteBuffer.wrap(
                            AudioSystem.getAudioInputStream(new AudioFormat(rate, 16, channels, true, true), stored)
                                    .readAllBytes())
                    .asShortBuffer();
            double[] mono = new double[words.limit() / channels];
            for (int i = 0; i < mono.length * channels; i++) mono[i / channels] += words.get(i) / (32_768.0 * channels);
            if (mono.length / rate > 600 || mono.length / rate < 0.01)
                throw new InvalidInputException(
                        "Speech must last from 10 ms to 10 minutes.", "Cut it, or send it with --raw.");
            return Media.Speech.resampled(mono, rate);
        }
    }

    private static Media picture(byte[] bytes) throws IOException {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            ImageReader reader = ImageIO.getImageReaders(in).next();
            reader.setInput(in);
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            if ((long) width * height > Media.Picture.MOST_PIXELS || Math.max(width, height) > Character.MAX_VALUE)
                throw new InvalidInputException("It passes the limit of 16 million pixels.", "Scale it down.");
            BufferedImage image = reader.read(0);
            // Java takes grey levels for linear light, and would brighten them on the way to RGB.
            boolean grey = image.getColorModel().getNumColorComponents() == 1;
            byte[] pixels = new byte[width * height];
            for (int i = 0; i < pixels.length; i++) {
                int rgb = grey ? 0 : image.getRGB(i % width, i / width);
                pixels[i] = (byte)
                        (grey
                                ? image.getRaster().getSample(i % width, i / width, 0)
                                        >> (image.getColorModel().getComponentSize(0) - 8)
                                : Math.round(
                                        0.299 * (rgb >> 16 & 0xff) + 0.587 * (rgb >> 8 & 0xff) + 0.114 * (rgb & 0xff)));
            }
            return new Media.Picture(width, height, pixels);
        }
    }
}
