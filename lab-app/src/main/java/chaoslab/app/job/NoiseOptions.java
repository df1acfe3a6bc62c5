package chaoslab.app.job;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.noise.NoiseKind;
import chaoslab.core.internal.noise.NoiseShape;
import chaoslab.core.internal.text.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The options that go with {@code --noise}. */
public record NoiseOptions(
        @Param(
                help = "The kind of noise, by default white; its level is always an rms",
                appliesTo = {Input.Kind.BENCH, Input.Kind.DIRECT, Input.Kind.FILES})
        Optional<NoiseKind> noiseKind,

        @Param(
                help = "The tone's frequency, below half the clock's",
                unit = Unit.HERTZ,
                min = 1,
                max = 1e7,
                appliesTo = {Input.Kind.BENCH, Input.Kind.DIRECT, Input.Kind.FILES})
        Optional<Double> noiseFrequency) {
    public static final NoiseOptions WHITE = new NoiseOptions(Optional.empty(), Optional.empty());

    public NoiseShape shape() {
        if (isTone() && noiseFrequency.isEmpty())
            throw new InvalidInputException("A tone needs a frequency.", "Give it, as in --noise-frequency 20kHz.");
        return new NoiseShape(noiseKind.orElse(NoiseKind.WHITE), noiseFrequency.orElse(Double.NaN));
    }

    /** What the user has stated of a file. Where no kind is given, the file's own counts. */
    public Conditions labelling(Conditions stated) {
        return noiseKind.isPresent() ? shape().addedTo(stated) : stated;
    }

    /** A task's other unused options, and those of these that its levels of noise leave unused. */
    public Map<String, String> unused(List<Double> levels, Map<String, String> others) {
        Map<String, String> unused = new HashMap<>(others);
        unused.putAll(Task.unusedIf(!isTone(), "without --noise-kind tone", "noise-frequency"));
        unused.putAll(Task.unusedIf(
                levels.stream().noneMatch(level -> level > 0), "without --noise", "noise-kind", "noise-frequency"));
        return unused;
    }

    private boolean isTone() {
        return noiseKind.equals(Optional.of(NoiseKind.TONE));
    }
}
