package chaoslab.app.job;

import chaoslab.app.report.Section;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a task found, in each form that it is shown in.
 *
 * @param result a record or a map, which becomes the JSON
 * @param summary a few lines for the terminal, which also open the report
 */
public record TaskResult(Object result, List<Line> summary, List<Section> sections, ExitStatus status) {
    public record Line(String label, String text) {}

    public TaskResult(Object result, List<Line> summary, List<Section> sections) {
        this(result, summary, sections, ExitStatus.DONE);
    }

    /** The same with one more section at the top of its report. */
    public TaskResult after(Section first) {
        return new TaskResult(
                result,
                summary,
                Stream.concat(Stream.of(first), sections.stream()).toList(),
                status);
    }
}
