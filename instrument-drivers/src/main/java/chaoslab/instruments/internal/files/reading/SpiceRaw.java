package chaoslab.instruments.internal.files.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.Trace;
import chaoslab.instruments.internal.files.reading.ByteSource.Storage;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The .raw of LTspice and ngspice. */
final class SpiceRaw {
    private static final Pattern DATA = Pattern.compile("\\n(Binary|Values):\\h*\\r?\\n");
    private static final Pattern VARIABLE = Pattern.compile("(?m)^\\h+\\d+\\h+(\\S+)\\h+(\\S+)");

    private SpiceRaw() {}

    static WaveformFile read(ByteSource bytes) {
        String start = bytes.text(0, (int) Math.min(1 << 18, bytes.size()));
        int width = start.charAt(1) == 0 || start.charAt(3) == 0 ? 2 : 1;
        String text = width == 1 ? start : new String(start.getBytes(ISO_8859_1), UTF_16LE);
        Matcher data = DATA.matcher(text);
        if (!data.find()) throw WaveformReader.damaged("no data follows its header");
        String header = text.substring(0, data.start());
        if (!field(header, "Plotname").startsWith("Transient"))
            throw WaveformReader.notAWaveform(Text.quote(field(header, "Plotname")));
        List<MatchResult> variables = VARIABLE.matcher(header).results().toList();
        int count = 1 + WaveformReader.channels(variables.size() - 1);
        long points = (long) RowTokenizer.number(field(header, "No. Points"));
        long from = (long) width * data.end();
        List<Trace> columns = data.group(1).equals("Values")
                ? TextNumbers.read(bytes, from, width, count + 1).subList(1, count + 1)
                : binary(bytes, from, points, count, field(header, "Flags"));
        if (columns.get(0).length() < Math.max(1, points))
            throw WaveformReader.damaged("it holds fewer points than its header promises");
        double offset = field(header, "Offset").isEmpty() ? 0 : RowTokenizer.number(field(header, "Offset"));
        // LTspice uses the sign of a time as a flag.
        TimeAxis time = TimeAxis.of(columns.get(0).map(seconds -> Math.abs(seconds) + offset))
                .orElseThrow(() -> WaveformReader.damaged("its times do not rise"));
        return new WaveformFile(
                "SPICE raw",
                IntStream.range(1, count)
                        .mapToObj(i -> new WaveformFile.Channel(
                                variables.get(i).group(1),
                                variables.get(i).group(2).contains("current") ? "A" : "V",
                                columns.get(i),
                                time))
                        .toList(),
                List.of());
    }

    /** ngspice writes doubles without saying so. */
    private static List<Trace> binary(ByteSource bytes, long from, long points, int count, String flags) {
        Storage type =
                flags.contains("double") || (bytes.size() - from) / (8L * count) >= points ? Storage.F64 : Storage.F32;
        boolean byColumn = flags.toLowerCase(Locale.ROOT).contains("fastaccess");
        long row = 8 + (count - 1L) * type.size();
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Storage own = i == 0 ? Storage.F64 : type;
                    long before = i == 0 ? 0 : 8 + (i - 1L) * type.size();
                    return byColumn
                            ? bytes.trace(from + before * points, points, own.size(), own)
                            : bytes.trace(from + before, points, row, own);
                })
                .toList();
    }

    private static String field(String header, String name) {
        return header.lines()
                .filter(line -> line.startsWith(name + ":"))
                .map(line -> line.substring(name.length() + 1).strip())
                .findFirst()
                .orElse("");
    }
}
