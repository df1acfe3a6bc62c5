package chaoslab.instruments.internal.files;

import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.internal.waveform.CodeTrace;
import chaoslab.core.internal.waveform.Scale;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Trace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * One capture as a NumPy .npz: {@code time} holds start and interval; each channel has its raw codes under its name, and
 * gain, offset and the two clipping codes under {@code NAME_scale}.
 */
public final class CaptureArchive {
    private CaptureArchive() {}

    public static long size(Segment capture) {
        return capture.channels().values().stream()
                .mapToLong(trace -> ((CodeTrace) trace).codes().limit())
                .sum();
    }

    /**
     * @param capture as a scope returned it
     * @param errors of the channels that are calibrated, kept as {@code NAME_error}: gain, offset and skew
     */
    public static void write(Path file, Segment capture, Map<String, ChannelError> errors) {
        WholeFile.write(file, out -> {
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
            zip.finish();
        });
    }

    private static String type(CodeTrace trace) {
        String kind = switch (trace.encoding()) {
            case UINT8 -> "u1";
            case INT8 -> "i1";
            case UINT16 -> "u2";
            case INT16 -> "i2";
        };
        return "'" + (trace.codes().order() == ByteOrder.BIG_ENDIAN ? ">" : "<") + kind + "'";
    }

    private static void doubles(ZipOutputStream zip, String name, double... values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        zip.putNextEntry(new ZipEntry(name + ".npy"));
        zip.write(NpyHeader.of("'<f8'", values.length));
        zip.write(bytes.array());
    }
}
