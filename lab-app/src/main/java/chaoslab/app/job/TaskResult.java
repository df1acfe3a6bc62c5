package chaoslab.app.job;

import chaoslab.app.report.Headline;
import chaoslab.app.report.Section;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a task found, in each form that it is shown in.
 *
 * @param result a record or a map, which becomes the JSON
 * @param summary a few lines for the terminal, which also open the report
 * @param verdict for the head of the report, from a task that judges what it finds
 */
public record TaskResult(
        Object result, List<Line> summary, List<Section> sections, ExitStatus status, Optional<Headline> verdict) {
    public record Line(String label, String text) {}

    public TaskResult(Object result, List<Line> summary, List<Section> sections, ExitStatus status) {
        this(result, summary, sections, status, Optional.empty());
    }

    public TaskResult(Object result, List<Line> summary, List<Section> sections) {
        this(result, summary, sections, ExitStatus.DONE);
    }

    /** The same with one more section at the top of its report. */
    public TaskResult after(Section first) {
        return new TaskResult(
                result,
                summary,
                Stream.concat(Stream.of(first), sections.stream()).toList(),
                status,
                verdict);
    }

    public TaskResult judged(Headline headline) {
        return new TaskResult(result, summary, sections, status, Optional.of(headline));
    }

    /** The task's own verdict; or else its status, with the line of its summary that says most. */
    Headline headline() {
        if (verdict.isPresent()) return verdict.get();
        Optional<Line> doubt = labelled("Not reliable")
                .or(() -> labelled("Verdict").filter(line -> line.text().startsWith("not reliable")));
        String text = doubt.or(() -> labelled("Verdict"))
                .map(Line::text)
                .or(() -> summary.stream().findFirst().map(line -> line.label() + ": " + line.text()))
                .orElse("");
        return switch (status) {
            case DONE ->
                doubt.isPresent() ? Headline.inconclusive(text) : new Headline(Headline.Tone.PLAIN, "DONE", text);
            case LIMIT_FAILED -> Headline.fail(text);
            case INCONCLUSIVE -> Headline.inconclusive(text);
            default ->
                new Headline(
                        Headline.Tone.BAD, "FAULT", "The measurement ended, but the bench could not be left safe.");
        };
    }

    private Optional<Line> labelled(String label) {
        return summary.stream().filter(line -> line.label().equals(label)).findFirst();
    }
}
