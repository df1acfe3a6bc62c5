package chaoslab.app.report;

import chaoslab.core.internal.text.StoredFormat;
import chaoslab.core.signal.SampleSet;
import java.util.List;

/**
 * Whether a result can be trusted, and whether it is good. The exit status, the report, the window and a plan all read it.
 *
 * @param word for the head of a report
 * @param reasons sentences or clauses; none for a result that judges nothing
 */
@StoredFormat
public record Outcome(Kind kind, String word, List<String> reasons) {
    public static final Outcome DONE = of(Kind.DONE);

    /** From the best to the worst. */
    public enum Kind {
        /** Nothing was judged. */
        DONE(Tone.PLAIN),
        PASS(Tone.GOOD),
        /** The figures hold, and they show damage or a disagreement. */
        FLAWED(Tone.DOUBTFUL),
        /** The figures cannot be relied on, and the command's exit status is 0 all the same. */
        UNRELIABLE(Tone.DOUBTFUL),
        INCONCLUSIVE(Tone.DOUBTFUL),
        STOPPED(Tone.DOUBTFUL),
        FAIL(Tone.BAD),
        /** The job could not be done, or the bench could not be left safe. */
        FAULT(Tone.BAD);

        private final Tone tone;

        Kind(Tone tone) {
            this.tone = tone;
        }
    }

    public static Outcome of(Kind kind, String... reasons) {
        Kind named = kind == Kind.UNRELIABLE ? Kind.INCONCLUSIVE : kind;
        return new Outcome(kind, named.name(), List.of(reasons));
    }

    public static Outcome unreliable(String reason) {
        return of(Kind.UNRELIABLE, "Not reliable: " + reason);
    }

    /** For a task that only shows or converts these samples. */
    public static Outcome of(SampleSet samples) {
        return samples.invalidatedBy().map(flaw -> unreliable(flaw.problem())).orElse(DONE);
    }

    public Tone tone() {
        return kind.tone;
    }

    public boolean inDoubt() {
        return kind == Kind.UNRELIABLE || kind == Kind.INCONCLUSIVE;
    }

    public String text() {
        return String.join(" ", reasons);
    }
}
