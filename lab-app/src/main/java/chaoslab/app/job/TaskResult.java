package chaoslab.app.job;

import chaoslab.app.report.Outcome;
import chaoslab.app.report.Section;
import chaoslab.app.report.Tone;
import chaoslab.core.internal.text.StoredFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a task found, in each form that it is shown in.
 *
 * @param result a record or a map, which becomes the JSON
 * @param summary a few lines for the terminal, which also open the report
 */
public record TaskResult(Object result, List<Line> summary, List<Section> sections, Outcome outcome) {
    @StoredFormat
    public record Line(String label, String text, Tone tone) {
        public Line {
            // Runs from before version 0.3.0 hold no tones.
            tone = Objects.requireNonNullElse(tone, Tone.PLAIN);
        }

        public Line(String label, String text) {
            this(label, text, Tone.PLAIN);
        }
    }

    public TaskResult(Object result, List<Line> summary, List<Section> sections) {
        this(result, summary, sections, Outcome.DONE);
    }

    /** The same with one more section at the top of its report. */
    public TaskResult after(Section first) {
        return new TaskResult(
                result,
                summary,
                Stream.concat(Stream.of(first), sections.stream()).toList(),
                outcome);
    }

    public TaskResult judged(Outcome other) {
        return new TaskResult(result, summary, sections, other);
    }

    /** The outcome, with the summary's first line for a text if it has none of its own. */
    Outcome headline() {
        if (!outcome.reasons().isEmpty() || summary.isEmpty()) return outcome;
        return new Outcome(
                outcome.kind(),
                outcome.word(),
                List.of(summary.get(0).label() + ": " + summary.get(0).text()));
    }
}
