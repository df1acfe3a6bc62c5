package chaoslab.app.samples;

import static chaoslab.app.job.Input.Kind.FILES;
import static chaoslab.app.job.Input.Kind.RUN;

import chaoslab.app.job.Param;
import chaoslab.core.internal.text.Unit;
import java.util.Optional;

/** How to read a file's channels and find its clock. */
public record FileOptions(
        @Param(
                help = "Which column is which signal, such as x=CH1,clk=CH4",
                appliesTo = {FILES, RUN})
        Optional<String> map,

        @Param(
                help = "The columns to use, such as CH1,CH3",
                appliesTo = {FILES, RUN})
        Optional<String> channels,

        @Param(
                help = "A column's name, auto, blind (from the traces) or off (plain samples)",
                initial = "auto",
                appliesTo = {FILES, RUN})
        String clock,

        @Param(
                help = "The time between rows, for a file with no time axis",
                unit = Unit.SECOND,
                min = 1e-15,
                appliesTo = FILES)
        Optional<Double> interval,

        PointChoice choice) {
    public static final FileOptions NONE =
            new FileOptions(Optional.empty(), Optional.empty(), "auto", Optional.empty(), PointChoice.ANY);
}
