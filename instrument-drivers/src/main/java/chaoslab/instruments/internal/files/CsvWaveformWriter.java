package chaoslab.instruments.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.io.Csv;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes segments as one CSV table of time and volts. */
public final class CsvWaveformWriter {
    private static final int MOST_CACHED = 1 << 16;

    private final Writer out;
    private final Map<Double, String> cells = new HashMap<>();

    private boolean begun;

    public CsvWaveformWriter(OutputStream out) {
        this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    }

    /** With no time column if it has no interval. */
    public void append(Segment segment) throws IOException {
        long rows = segment.length();
        boolean timed = !Double.isNaN(segment.interval());
        if (!begun)
            out.write((timed ? "time," : "") + Csv.header(segment.channels().keySet()));

        begun = true;
        int decimals = timed ? 6 - (int) Math.floor(Math.log10(segment.interval())) : 0;
        for (long from = 0; from < rows; from += Trace.BLOCK) {
            Cancellation.check();
            int count = (int) Math.min(Trace.BLOCK, rows - from);
            long first = from;
            List<double[]> columns = segment.channels().values().stream()
                    .map(trace -> trace.read(first, count))
                    .toList();
            for (int i = 0; i < count; i++) {
                if (timed)
                    out.append(BigDecimal.valueOf(segment.start() + (double) (from + i) * segment.interval())
                                    .setScale(decimals, RoundingMode.HALF_EVEN)
                                    .stripTrailingZeros()
                                    .toPlainString())
                            .write(',');
                for (int column = 0; column < columns.size(); column++)
                    out.append(cell(columns.get(column)[i])).write(column < columns.size() - 1 ? ',' : '\n');
            }
        }

        out.flush();
    }

    /** A converter has few levels, so each is formatted once. */
    private String cell(double volts) {
        if (cells.size() > MOST_CACHED) cells.clear();
        return cells.computeIfAbsent(volts, value -> Double.isNaN(value) ? "" : Text.significant(value, 15));
    }
}
