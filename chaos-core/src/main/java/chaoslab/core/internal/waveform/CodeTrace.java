package chaoslab.core.internal.waveform;

import java.nio.ByteBuffer;

/** A converter's raw codes, which fill {@code codes} up to its limit, and the scale that makes them volts. */
public record CodeTrace(ByteBuffer codes, Encoding encoding, Scale scale) implements Trace {
    @Override
    public long length() {
        return codes.limit() / encoding.bytes();
    }

    @Override
    public void read(long from, double[] into, int count) {
        int first = Math.toIntExact(from);
        double gain = scale.gain();
        double offset = scale.offset();
        for (int i = 0; i < count; i++) into[i] = encoding.code(codes, first + i) * gain + offset;
    }

    @Override
    public long clipped() {
        int length = (int) length();
        int clipped = 0;
        for (int i = 0; i < length; i++) {
            int code = encoding.code(codes, i);
            if (code <= scale.lowest() || code >= scale.highest()) clipped++;
        }
        return clipped;
    }
}
