package chaoslab.app.experiments.link;

import chaoslab.app.report.Section;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.core.internal.masking.KeySpace;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;

/** How many keys there are, in words and a picture. */
public final class KeySpaceSection {
    private static final double FLOOR = 1e-3;

    private KeySpaceSection() {}

    /** The count is good to a factor of two or so. */
    public static String inWords(double keys) {
        return Text.format(
                "about %,.0f keys (%.0f bits)",
                Precision.round(keys, 1 - (int) Math.log10(keys)), Math.log(keys) / Math.log(2));
    }

    static Section of(KeySpace space) {
        List<Series> curves = IntStream.range(0, space.parts().size())
                .mapToObj(i -> {
                    KeySpace.Sensitivity part = space.parts().get(i);
                    return new Series(part.parameter().key(), Series.Style.LINE, i, part.errors(), part.rates());
                })
                .toList();
        return new Section(
                "How many keys there are",
                List.of(
                        Text.format(
                                "The bits were read again with one parameter wrong at a time. A key counts as another once %.0f %% of the bits change. Over these ranges, that gives %s.",
                                100 * KeySpace.LOST, inWords(space.keys())),
                        "An eavesdropper need not try them all: the line shows the parameters a few at a time. Masking is not encryption."),
                List.of(Section.Table.of(
                        space.parts(),
                        part -> List.of(
                                part.parameter().key(),
                                Text.significant(part.tolerance(), 2),
                                Text.significant(part.range(), 2),
                                Text.format("%.0f", part.values())),
                        "Parameter",
                        "Error tolerated",
                        "Width of its range",
                        "Values told apart")),
                List.of(new Plot(
                        "Error rate against the error in each parameter",
                        Plot.Axis.logarithmic("Error in the parameter", FLOOR),
                        Plot.Axis.linear("Bit error rate", Unit.NONE),
                        curves)));
    }
}
