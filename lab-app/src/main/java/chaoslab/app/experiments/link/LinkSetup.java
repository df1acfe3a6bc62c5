package chaoslab.app.experiments.link;

import static chaoslab.app.job.Input.Kind.BENCH;
import static chaoslab.app.job.Input.Kind.DIRECT;
import static chaoslab.app.job.Input.Kind.FILES;

import chaoslab.app.job.NoiseOptions;
import chaoslab.app.job.Param;
import chaoslab.app.job.Task;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.masking.ReceiverType;
import chaoslab.core.internal.masking.ThresholdRule;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Unit;
import chaoslab.protocol.internal.board.Mixing;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How bits are put on the line and taken off it. */
public record LinkSetup(
        @Param(
                help = "Bit rate",
                initial = "10kbps",
                unit = Unit.BIT_RATE,
                min = 1,
                max = 1e7,
                appliesTo = {BENCH, DIRECT, FILES})
        double rate,

        @Param(
                help = "Noise to inject",
                initial = "0",
                unit = Unit.VOLT,
                max = 2,
                appliesTo = {BENCH, DIRECT, FILES})
        double noise,

        NoiseOptions noiseOptions,

        @Param(
                help = "Where the drive adds the data",
                initial = "output",
                appliesTo = {BENCH, DIRECT, FILES})
        Mixing mixing,

        @Param(help = "The threshold's rule, by default trained for the guarded receiver and gaussian for the others")
        Optional<ThresholdRule> threshold,

        @Param(help = "Recover the bit timing from the line, and use no data probe")
        boolean noProbe,

        @Param(
                help = "Step the emulated boards with no instruments",
                appliesTo = {BENCH, DIRECT})
        boolean direct) {
    public static LinkSetup at(double rate, boolean direct) {
        return new LinkSetup(rate, 0, NoiseOptions.WHITE, Mixing.OUTPUT, Optional.empty(), false, direct);
    }

    Reception reception(ReceiverType receiver) {
        return new Reception(receiver, threshold.orElse(receiver.algorithm().usualRule()), noProbe);
    }

    Map<String, String> unusedOptions(ReceiverType receiver) {
        return noiseOptions.unused(
                List.of(noise),
                Task.unusedIf(
                        receiver.algorithm().readsLineAlone(), "to a receiver that reads the line alone", "threshold"));
    }

    Conditions conditions(double clockHz, double amplitude) {
        return noiseOptions
                .shape()
                .addedTo(Conditions.NONE
                        .with(Condition.CLOCK, clockHz)
                        .with(Condition.AMPLITUDE, amplitude)
                        .with(Condition.RATE, rate)
                        .with(Condition.NOISE, noise)
                        .with(Condition.MIXING, NameParser.label(mixing)));
    }

    LinkSetup withoutProbe() {
        return new LinkSetup(rate, noise, noiseOptions, mixing, threshold, true, direct);
    }
}
