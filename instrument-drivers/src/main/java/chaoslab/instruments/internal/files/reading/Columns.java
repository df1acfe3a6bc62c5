package chaoslab.instruments.internal.files.reading;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells which of a table's columns is time, and makes channels of the others. */
final class Columns {
    static final String ENVELOPE = "This is an envelope record, whose samples are minima and maxima in turn.";

    record Column(ColumnHeader heading, Trace trace) {
        Trace inSi() {
            return heading.factor() == 1 ? trace : trace.map(value -> value * heading.factor());
        }
    }

    private Columns() {}

    /** With no heading to say so, the first column is time only if it rises evenly, and in steps other than one. */
    static WaveformFile interpret(String format, List<Column> columns, List<String> warnings) {
        Column first = columns.get(0);
        if (first.heading.isOtherAxis()) throw WaveformReader.notAWaveform("a spectrum or a Bode plot");
        Optional<Column> declared =
                columns.stream().filter(column -> column.heading.isTime()).findFirst();
        Column clock = declared.orElse(first);
        Optional<TimeAxis> rising = columns.size() == 1 || (declared.isEmpty() && falls(first.trace))
                ? Optional.empty()
                : TimeAxis.of(clock.inSi());
        if (declared.isPresent() && columns.size() == 1)
            throw new InvalidInputException("It has times but no channel.", "Save it with a channel switched on.");
        if (declared.isPresent() && rising.isEmpty())
            throw new InvalidInputException(
                    "Its times do not rise, or a row has none.",
                    "Save it again, in order and with enough digits of time.");
        boolean credible = first.trace.length() > 3 || first.heading.name().equalsIgnoreCase("index");
        if (declared.isEmpty()) rising = rising.filter(axis -> axis.uneven().isEmpty() && credible);
        TimeAxis none = TimeAxis.none(first.trace.length());
        if (rising.isEmpty()) return channels(format, columns, none, warnings);
        if (declared.isEmpty()
                && (first.heading.name().matches("(?i)[vi]\\w*\\d")
                        || first.heading.unit().matches("[VA]")))
            throw WaveformReader.notAWaveform("a sweep of " + Text.quote(first.heading.name()));
        boolean index = declared.isEmpty() && rising.get().interval() == 1;
        if (declared.isEmpty() && !first.heading.name().matches("(?i)|index|n|#|no\\.?|samples?"))
            warnings.add("Its first column, " + Text.quote(first.heading.name()) + ", rises evenly, so it is taken as "
                    + (index ? "a count of the rows" : "time in seconds")
                    + " and not as a channel. For another unit, name it like 'time (ms)'.");
        if (!index && rising.get().uneven().isEmpty() && clock.trace.length() > 3) {
            double[] start = clock.trace.read(0, 4);
            if (TimeAxis.resolution(clock.inSi()) > 1.01 * rising.get().interval()
                    && IntStream.range(1, (int) Math.min(500, clock.trace.length()))
                            .anyMatch(i -> clock.trace.at(i) == clock.trace.at(i - 1)
                                    || clock.trace.at(clock.trace.length() - i)
                                            == clock.trace.at(clock.trace.length() - i - 1)))
                warnings.add("Its times have too few digits and repeat, so an even axis was rebuilt.");
            else if (start[0] == start[1] && start[2] == start[3]) warnings.add(ENVELOPE);
        }
        // Some scopes repeat the time beside each channel.
        List<Column> others = columns.stream()
                .filter(column -> !column.heading.isTime() && !sameStart(column.trace, clock.trace))
                .toList();
        return channels(format, others, index ? none : rising.get(), warnings);
    }

    static WaveformFile channels(String format, List<Column> columns, TimeAxis time, List<String> warnings) {
        return new WaveformFile(
                format,
                columns.stream()
                        .map(column -> new WaveformFile.Channel(
                                column.heading.name(), column.heading.unit(), column.inSi(), time))
                        .toList(),
                warnings);
    }

    private static boolean falls(Trace column) {
        double[] start = column.read(0, (int) Math.min(20, column.length()));
        return IntStream.range(1, start.length).anyMatch(i -> start[i] < start[i - 1]);
    }

    private static boolean sameStart(Trace a, Trace b) {
        int count = (int) Math.min(100, a.length());
        return Arrays.equals(a.read(0, count), b.read(0, count));
    }
}
