package chaoslab.instruments.internal.files;

import static java.nio.charset.StandardCharsets.US_ASCII;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.internal.waveform.CodeTrace;
import chaoslab.core.internal.waveform.Encoding;
import chaoslab.core.internal.waveform.Scale;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.io.AtomicFile;
import chaoslab.instruments.internal.io.FileProblems;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * One capture as a NumPy .npz: {@code time} holds start and interval; each channel has its raw codes under its name, and
 * gain, offset and the two clipping codes under {@code NAME_scale}.
 */
public final class CaptureArchive {

    private CaptureArchive() {}

    public static List<String> channels(Path file) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return channels(zip);
        } catch (IOException failure) {
            throw FileProblems.reading(file, failure);
        }
    }

    public static List<String> channels(ZipFile zip) {
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith("_scale.npy"))
                .map(name -> name.replace("_scale.npy", ""))
                .toList();
    }

    public static long size(Segment capture) {
        return capture.channels().values().stream()
                .mapToLong(trace -> ((CodeTrace) trace).codes().limit())
                .sum();
    }

    /**
     * @param capture as a scope returned it
     * @param errors of the channels that are calibrated, kept as {@code NAME_error}: gain, offset and skew
     */
    public static void write(Path file, Segment capture, Map<String, ChannelError> errors, CaptureMetadata metadata) {
        AtomicFile.write(file, out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            zip.setLevel(0);
            doubles(zip, "time", capture.start(), capture.interval());
            for (Map.Entry<String, ? extends Trace> channel : capture.channels().entrySet()) {
                CodeTrace trace = (CodeTrace) channel.getValue();
                zip.putNextEntry(new ZipEntry(channel.getKey() + ".npy"));
                zip.write(NpyHeader.of(type(trace), trace.length()));
                zip.write(
                        trace.codes().array(),
                        trace.codes().arrayOffset(),
                        trace.codes().limit());
                Scale scale = trace.scale();
                doubles(
                        zip,
                        channel.getKey() + "_scale",
                        scale.gain(),
                        scale.offset(),
                        scale.lowest(),
                        scale.highest());
            }
            for (Map.Entry<String, ChannelError> error : errors.entrySet())
                doubles(
                        zip,
                        error.getKey() + "_error",
                        error.getValue().gain(),
                        error.getValue().offset(),
                        error.getValue().skew());
            NpzFile.write(zip, metadata);
            zip.finish();
        });
    }

    /** The raw codes again, as {@link #write} was given them. */
    public static Segment read(Path file) {
        try (ZipFile zip = NpzFile.open(file)) {
            Map<String, CodeTrace> traces = new LinkedHashMap<>();
            for (String name : channels(zip)) {
                DoubleBuffer scale = StoredArray.of(zip, name + "_scale").values.asDoubleBuffer();
                StoredArray codes = StoredArray.of(zip, name);
                Encoding encoding = Stream.of(Encoding.values())
                        .filter(each -> codes.header.contains(kind(each) + "'"))
                        .findFirst()
                        .orElseThrow();
                traces.put(
                        name,
                        new CodeTrace(
                                codes.values, encoding, new Scale(scale.get(), scale.get(), (int) scale.get(), (int)
                                        scale.get())));
            }
            DoubleBuffer time = StoredArray.of(zip, "time").values.asDoubleBuffer();
            return new Segment(time.get(), time.get(), traces);
        } catch (IOException failure) {
            throw FileProblems.reading(file, failure);
        } catch (RuntimeException damaged) {
            throw new InvalidInputException(file + " is damaged.", "Use the file as chaoslab wrote it.", damaged);
        }
    }

    private record StoredArray(String header, ByteBuffer values) {
        private static final int HEADER_START = 10;

        static StoredArray of(ZipFile zip, String name) throws IOException {
            byte[] bytes = zip.getInputStream(zip.getEntry(name + ".npy")).readNBytes(1 << 30);
            int length = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort(HEADER_START - 2);
            String header = new String(bytes, HEADER_START, length, US_ASCII);
            return new StoredArray(
                    header,
                    ByteBuffer.wrap(bytes, HEADER_START + length, bytes.length - HEADER_START - length)
                            .slice()
                            .order(header.contains("'>") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
        }
    }

    private static String kind(Encoding encoding) {
        return switch (encoding) {
            case UINT8 -> "u1";
            case INT8 -> "i1";
            case UINT16 -> "u2";
            case INT16 -> "i2";
        };
    }

    private static String type(CodeTrace trace) {
        return "'" + (trace.codes().order() == ByteOrder.BIG_ENDIAN ? ">" : "<") + kind(trace.encoding()) + "'";
    }

    private static void doubles(ZipOutputStream zip, String name, double... values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        zip.putNextEntry(new ZipEntry(name + ".npy"));
        zip.write(NpyHeader.of("'<f8'", values.length));
        zip.write(bytes.array());
    }
}
