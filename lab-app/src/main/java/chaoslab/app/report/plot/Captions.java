package chaoslab.app.report.plot;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Unit;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A user's own captions on a plot's axes. One that ends in a unit, such as (mV) or (%), gets its numbers in that unit. */
public final class Captions {
    private static final Pattern ENDS_IN_BRACKETS = Pattern.compile("(?s).*[(\\[] *([\\p{L}%]+) *[)\\]] *");

    private Captions() {}

    /** The plot's own title and marks are left out, since a paper has its own words for them. */
    public static Plot on(Plot plot, Optional<String> title, Optional<String> x, Optional<String> y) {
        OptionalDouble across = x.map(text -> unitIn(text, plot.x())).orElse(OptionalDouble.empty());
        OptionalDouble up = y.map(text -> unitIn(text, plot.y())).orElse(OptionalDouble.empty());
        return new Plot(
                title.orElse(""),
                captioned(plot.x(), x, across),
                captioned(plot.y(), y, up),
                plot.series().stream()
                        .map(each -> new Series(
                                each.name(),
                                each.style(),
                                each.colour(),
                                in(across, each.x()),
                                in(up, each.y()),
                                in(up, each.low()),
                                in(up, each.high())))
                        .toList());
    }

    /** The size of the caption's unit in SI; empty if it names none of the axis's. */
    private static OptionalDouble unitIn(String caption, Plot.Axis axis) {
        Matcher ending = ENDS_IN_BRACKETS.matcher(caption);
        if (!ending.matches()
                || !axis.names().isEmpty()
                || !ending.group(1)
                        .endsWith(axis.unit() == Unit.NONE ? "%" : axis.unit().symbol())) return OptionalDouble.empty();
        try {
            return OptionalDouble.of(axis.unit().parse("1" + ending.group(1)));
        } catch (InvalidInputException justWords) {
            return OptionalDouble.empty();
        }
    }

    private static Plot.Axis captioned(Plot.Axis axis, Optional<String> caption, OptionalDouble unit) {
        return new Plot.Axis(
                caption.orElse(axis.label()),
                unit.isPresent() ? Unit.NONE : axis.unit(),
                axis.floor(),
                axis.key(),
                axis.names());
    }

    private static double[] in(OptionalDouble unit, double[] values) {
        return Arrays.stream(values).map(value -> value / unit.orElse(1)).toArray();
    }
}
