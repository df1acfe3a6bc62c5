package chaoslab.instruments.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Trace;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes segments as one CSV table of time and volts. */
public final class WaveformOutput {
    private static final int MOST_CACHED = 1 << 16;

    private final Writer out;
    private final Map<Double, String> cells = new HashMap<>();
    private double nextStart = Double.NaN;

    public WaveformOutput(OutputStream out) {
        this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    }

    /**
     * Appends the first {@code rows} of a segment. The real time between captures is unknown, so each later one is put
     * a second after the last: the gap shows where no step may be taken.
     */
    public void append(Segment segment, long rows) throws IOException {
        if (Double.isNaN(nextStart)) {
            out.write("time," + Csv.header(segment.channels().keySet()));
            nextStart = segment.start();
        }
        for (long from = 0; from < rows; from += Trace.BLOCK) {
            Cancellation.check();
            int count = (int) Math.min(Trace.BLOCK, rows - from);
            long first = from;
            List<double[]> columns = segment.channels().values().stream()
                    .map(trace -> trace.read(first, count))
                    .toList();
            for (int i = 0; i < count; i++) {
                out.write(BigDecimal.valueOf(
                                Math.round((nextStart + (double) (from + i) * segment.interval()) * 1e13), 13)
                        .stripTrailingZeros()
                        .toPlainString());
                for (double[] column : columns) out.append(',').write(cell(column[i]));
                out.write('\n');
            }
        }
        nextStart += (double) rows * segment.interval() + 1;
        out.flush();
    }

    /** A converter has few levels, so each is formatted once. */
    private String cell(double volts) {
        if (cells.size() > MOST_CACHED) cells.clear();
        return cells.computeIfAbsent(volts, value -> Text.significant(Math.rint(value * 1e12) / 1e12, 9));
    }
}
