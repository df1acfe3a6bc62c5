package chaoslab.core.analysis;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.internal.inspection.Capture;
import chaoslab.core.internal.inspection.ClockSearch;
import chaoslab.core.internal.inspection.Inspection;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Waveform;
import java.util.List;
import java.util.Optional;

/** Turns a waveform into samples for the estimators. Broken stretches are cut out, and {@link SampleSet#flaws} names every fault. */
public final class ClockRecovery {
    private ClockRecovery() {}

    /**
     * One value a clock from each of the other channels: the mean over the settled part of the period.
     *
     * @param clock the clock's channel, in any letter case
     * @throws UnusableSignalException if no steady clock is found
     * @throws InvalidInputException if there is no such channel
     */
    public static SampleSet extract(Waveform waveform, String clock) {
        return extract(waveform, Optional.of(NameParser.choice(clock, waveform.channels())));
    }

    /**
     * The same, by a channel that looks like a clock, or else by the steps of the channels themselves.
     *
     * @throws UnusableSignalException if they show no clock
     */
    public static SampleSet extract(Waveform waveform) {
        return extract(waveform, Optional.empty());
    }

    /** Every sample as it is, for a flow or for rows that are one value a clock already. */
    public static SampleSet plain(Waveform waveform) {
        return inspected(
                new ClockSearch(Optional.empty(), false, Progress.NONE).rows(waveform.segments()),
                Inspection.Origin.ROWS);
    }

    private static SampleSet extract(Waveform waveform, Optional<String> clock) {
        if (Double.isNaN(waveform.segments().get(0).interval()))
            throw new InvalidInputException(
                    "The waveform has no time axis.",
                    "Give its segments an interval, or take its rows as plain samples.");
        return inspected(
                new ClockSearch(clock, false, Progress.NONE)
                        .captures(waveform.segments())
                        .orElseThrow(
                                () -> new UnusableSignalException(
                                        "The waveform shows no clock.",
                                        "Name the clock's channel. Without one the traces must step and hold, with at least 4 samples a clock.")),
                Inspection.Origin.CLOCKED_FILE);
    }

    private static SampleSet inspected(List<Capture> captures, Inspection.Origin origin) {
        Inspection inspection = new Inspection(
                captures, List.copyOf(captures.get(0).samples().columns().keySet()), origin);
        return inspection.samples(inspection.flaws());
    }
}
