package chaoslab.core.internal.extraction;

import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.core.internal.waveform.CodeTrace;
import chaoslab.core.internal.waveform.Encoding;
import chaoslab.core.internal.waveform.Scale;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Trace;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** An 8-bit capture of known levels that settle after each clock edge, made without the emulator. */
final class BoardWaveform {
    private static final double STEP = 5.0 / 256;

    final double[][] levels;
    private final byte[][] codes;

    /** The clock's period swings by {@code drift} over the record, and each edge moves by {@code jitter} periods rms. */
    BoardWaveform(int clocks, double samplesPerClock, double drift, double jitter, boolean inverted) {
        SeededRandom random = new SeededRandom(8);
        levels = new HyperchaoticMap(MapParameters.IDEAL, 1).orbit(2 * clocks, random);
        codes = new byte[4][(int) (clocks * samplesPerClock)];
        double nominalEnd = 0.37 * samplesPerClock;
        double start = nominalEnd - samplesPerClock;
        double end = nominalEnd;
        for (int i = 0, n = 1; i < codes[0].length; i++) {
            if (i >= end) {
                nominalEnd += samplesPerClock * (1 + drift * Math.sin(2 * Math.PI * n++ / clocks));
                start = end;
                end = nominalEnd + jitter * samplesPerClock * random.gaussian();
            }
            double phase = (i - start) / samplesPerClock;
            double left = Math.min(1, Math.exp(-(phase - 0.046) / 0.0616));
            for (int axis = 0; axis < 3; axis++) {
                double volts = levels[axis][n] + left * (levels[axis][n - 1] - levels[axis][n]);
                codes[axis][i] = (byte) Math.round((volts + 0.006 * random.gaussian()) / STEP);
            }
            codes[3][i] = (byte) Math.round(((phase < 0.5) != inverted ? 100 : 0) + random.gaussian());
        }
    }

    void setClock(int from, int to, int code) {
        Arrays.fill(codes[3], from, to, (byte) code);
    }

    Segment segment(String... names) {
        Map<String, Trace> channels = new LinkedHashMap<>();
        for (String name : names) {
            byte[] channel = codes[List.of("x", "y", "z", "clk").indexOf(name)];
            channels.put(name, new CodeTrace(ByteBuffer.wrap(channel), Encoding.INT8, new Scale(STEP, 0, -128, 127)));
        }
        return new Segment(0, 1e-7, channels);
    }

    /** The rms error of x at the best fixed alignment, which one slipped clock would ruin. */
    double error(MapSamples samples) {
        double[] x = samples.column("x");
        return IntStream.range(0, 5)
                .mapToDouble(shift -> Math.sqrt(StatUtils.sumSq(IntStream.range(0, x.length)
                                .mapToDouble(n -> x[n] - levels[0][n + shift])
                                .toArray())
                        / x.length))
                .min()
                .orElseThrow();
    }
}
