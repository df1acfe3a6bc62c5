package chaoslab.instruments.internal.virtual.scopes;

import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.instruments.internal.virtual.analog.AnalogState;
import chaoslab.instruments.internal.virtual.analog.ChannelInput;
import chaoslab.instruments.internal.virtual.analog.Node;
import chaoslab.instruments.internal.virtual.analog.Sampler;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** One channel of one capture. It is computed as it is read, so a deep memory takes none. */
final class Recording {
    private static final int BLOCK = 1024;
    /** Beyond every converter's levels, and too few to overflow. */
    private static final int FAR_OUT = 1 << 20;
    /** Each channel's share of the offset that grows with the range. */
    private static final double[] ZERO_ERRORS = {0.5, 1, -0.6, 0.8};

    private final int points;
    private final double start;
    private final double interval;
    private final double voltsPerDivision;
    private final double centre;

    private final AnalogState analogState;
    private final Node node;
    private final List<Node> beside;
    private final int channel;
    private final ChannelError error;
    private final double divisionsPerVolt;
    private final double noiseDivisions;
    private final double[] block = new double[BLOCK];
    private @Nullable Cursor cursor;

    /** How divisions from the centre become codes: {@code zero + step * round(divisions * levels)}, within limits. */
    record Converter(
            double levelsPerDivision, int step, int zero, int lowest, int highest, int bytes, ByteOrder order) {
        static Converter ofBytes(double levelsPerDivision, int zero, int lowest, int highest) {
            return new Converter(levelsPerDivision, 1, zero, lowest, highest, 1, ByteOrder.LITTLE_ENDIAN);
        }

        private void put(double[] divisions, int count, ByteBuffer into) {
            int start = into.position();
            if (bytes == 1) for (int i = 0; i < count; i++) into.put(start + i, (byte) code(divisions[i]));
            else for (int i = 0; i < count; i++) into.putShort(start + 2 * i, (short) code(divisions[i]));
            into.position(start + bytes * count);
        }

        private int code(double divisions) {
            int level = Math.max(-FAR_OUT, Math.min(FAR_OUT, (int) Math.rint(divisions * levelsPerDivision)));
            return Math.max(lowest, Math.min(highest, zero + step * level));
        }
    }

    /** The part of the sweep that is the same for every channel. */
    record Sweep(AnalogState analogState, int points, double interval, double noiseDivisions) {}

    private static final class Cursor {
        final ChannelInput input;
        final SeededRandom noise;
        int position;

        Cursor(ChannelInput input, SeededRandom noise) {
            this.input = input;
            this.noise = noise;
        }
    }

    Recording(Sweep sweep, Vertical vertical, ScopeInputs probes) {
        analogState = sweep.analogState;
        points = sweep.points;
        interval = sweep.interval;
        start = -interval * points / 2;
        noiseDivisions = sweep.noiseDivisions;
        channel = vertical.number;
        voltsPerDivision = vertical.voltsPerDivision;
        centre = vertical.centre;
        node = probes.node(channel);
        beside = IntStream.of(channel - 1, channel + 1)
                .filter(other -> other >= 1 && other <= ZERO_ERRORS.length)
                .mapToObj(probes::node)
                .toList();
        ChannelError own = probes.error(channel);
        error = new ChannelError(own.gain(), own.offset(), own.skew() + vertical.deskew);
        divisionsPerVolt = vertical.gain() / probes.attenuation(channel) / voltsPerDivision;
    }

    double voltsPerDivision() {
        return voltsPerDivision;
    }

    double start() {
        return start;
    }

    int points() {
        return points;
    }

    double interval() {
        return interval;
    }

    double centre() {
        return centre;
    }

    private Recording(Recording whole, int points) {
        this.points = points;
        analogState = whole.analogState;
        interval = whole.interval * whole.points / points;
        start = whole.start;
        noiseDivisions = whole.noiseDivisions;
        channel = whole.channel;
        voltsPerDivision = whole.voltsPerDivision;
        centre = whole.centre;
        node = whole.node;
        beside = whole.beside;
        error = whole.error;
        divisionsPerVolt = whole.divisionsPerVolt;
    }

    /** The same time span in fewer points, as on the screen. */
    Recording thinned(int fewer) {
        return new Recording(this, fewer);
    }

    /** Points from index {@code first}, counted from 0, as far as the record goes. */
    byte[] codes(int first, int count, Converter converter) {
        int end = (int) Math.min(points, (long) first + count);
        ByteBuffer codes =
                ByteBuffer.allocate(Math.max(0, end - first) * converter.bytes).order(converter.order);
        if (first >= end) return codes.array();
        if (cursor == null || cursor.position > first) {
            cursor = new Cursor(
                    new ChannelInput(
                            analogState,
                            node,
                            beside,
                            probed -> new Sampler(analogState, probed, start, interval, points, error.skew()),
                            interval),
                    analogState.seed().stream("channel " + channel));
        }
        Cursor at = cursor;
        while (at.position < first) measure(at, Math.min(BLOCK, first - at.position));
        while (at.position < end) {
            int size = Math.min(BLOCK, end - at.position);
            measure(at, size);
            converter.put(block, size, codes);
        }
        return codes.array();
    }

    private void measure(Cursor at, int count) {
        at.input.next(block, count);
        double noise = FastMath.hypot(noiseDivisions, at.input.widebandNoise() * divisionsPerVolt);
        double middle = centre / voltsPerDivision - analogState.impairments().rangeOffset() * ZERO_ERRORS[channel - 1];
        double gain = error.gain() * divisionsPerVolt;
        double offset = error.offset() * divisionsPerVolt - middle;
        for (int i = 0; i < count; i++) block[i] = block[i] * gain + offset;
        at.noise.addGaussians(block, count, noise);
        at.position += count;
    }
}
