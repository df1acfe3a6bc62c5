package chaoslab.instruments.internal.generator;

import chaoslab.core.internal.random.SeededRandom;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;

/**
 * Data or noise as samples for a generator's arbitrary memory. Built-in noise is of no use on most models: its sigma is
 * not stated, and its band is far wider than the boards'.
 *
 * @param levels from -1 to 1, which span {@code swing} volts about {@code middle}
 */
record Table(double[] levels, double sampleRate, double swing, double middle) {
    private static final int FEWEST_POINTS = 32;

    /** @param smallestSwing the least that the amplitude can be set to; smaller signals use part of the range */
    record Memory(int points, int samplesPerBit, double smallestSwing) {
        int bits() {
            return points / samplesPerBit;
        }
    }

    static Table of(Stimulus stimulus, Memory memory) {
        double swing = Math.max(stimulus.swing(), memory.smallestSwing);
        if (stimulus instanceof Stimulus.Noise noise)
            return new Table(gaussian(memory.points, 2 * noise.sigma() / swing), noise.clockHz(), swing, 0);
        Stimulus.Data data = (Stimulus.Data) stimulus;
        int once = data.pattern().length() * memory.samplesPerBit;
        double[] levels = new double[once * ((FEWEST_POINTS + once - 1) / once)];
        Arrays.setAll(levels, i -> (data.pattern().at(i / memory.samplesPerBit) ? 1 : -1) * data.swing() / swing);
        return new Table(levels, data.bitRate() * memory.samplesPerBit, swing, data.middle());
    }

    /** Sixteen-bit codes, with the level from -1 to 1 mapped by {@code code}. */
    byte[] codes(ByteOrder order, DoubleToIntFunction code) {
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * levels.length).order(order);
        for (double level : levels) bytes.putShort((short) code.applyAsInt(level));
        return bytes.array();
    }

    /** One value a clock, with exactly the sigma asked for. It is the same table every time, so it is uploaded once. */
    private static double[] gaussian(int points, double sigma) {
        double[] levels = DoubleStream.generate(new SeededRandom(points)::gaussian)
                .limit(points)
                .toArray();
        double mean = Arrays.stream(levels).average().orElseThrow();
        double rms = Math.sqrt(Arrays.stream(levels)
                .map(level -> (level - mean) * (level - mean))
                .average()
                .orElseThrow());
        return Arrays.stream(levels)
                .map(level -> Math.max(-1, Math.min(1, sigma * (level - mean) / rms)))
                .toArray();
    }
}
