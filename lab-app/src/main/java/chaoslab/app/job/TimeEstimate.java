package chaoslab.app.job;

import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.bench.CaptureCost;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** Says how long a job will take, if that is over a minute, and again when measured captures show otherwise. */
final class TimeEstimate {
    private static final double LONG_SECONDS = 60;
    private static final double NOTABLE_RATIO = 1.3;

    private final UserInterface ui;
    private DoubleSupplier seconds = () -> 0;
    private String shorter = "";
    private double told;

    TimeEstimate(UserInterface ui) {
        this.ui = ui;
    }

    /** @param cost of the bench, if working out the time has connected one */
    void announce(DoubleSupplier duration, String advice, Supplier<Optional<CaptureCost>> cost) {
        seconds = duration;
        shorter = advice;
        double expected = seconds.getAsDouble();
        if (expected > LONG_SECONDS) tell("This will take", expected, cost.get());
    }

    /** After 1, 2, 4 and so on captures. */
    void correct(CaptureCost cost) {
        if (Integer.bitCount(cost.captures()) != 1) return;
        double expected = seconds.getAsDouble();
        boolean differs = expected > NOTABLE_RATIO * told || told > NOTABLE_RATIO * expected;
        if (differs && Math.max(expected, told) > LONG_SECONDS)
            tell("At the measured " + cost.inWords() + ", the whole job takes", expected, Optional.of(cost));
    }

    private void tell(String opening, double expected, Optional<CaptureCost> cost) {
        String advice = " To shorten it: " + shorter
                + cost.map(known -> "; or " + known.advice()).orElse("") + ".";
        ui.notice(opening + " roughly " + Text.duration(expected) + "." + (told == 0 ? advice : ""));
        told = expected;
    }
}
