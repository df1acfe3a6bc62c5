package chaoslab.app.job;

import chaoslab.app.report.Section;
import chaoslab.app.store.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;

/**
 * How a job ended, whether well or not.
 *
 * @param json one object, with {@code error} and {@code remedy} after a failure
 * @param failure the cause and the remedy, on two lines
 */
public record JobResult(
        ExitStatus status,
        ObjectNode json,
        List<TaskResult.Line> summary,
        List<Section> sections,
        Optional<String> failure) {
    public static JobResult failed(ExitStatus status, String problem, String remedy) {
        return new JobResult(
                status,
                Json.object().put("error", problem).put("remedy", remedy),
                List.of(),
                List.of(),
                Optional.of((problem + "\n" + remedy).strip()));
    }

    /** The summary, less the report's path. */
    public List<TaskResult.Line> figures() {
        return summary.stream().filter(line -> !line.label().equals("Report")).toList();
    }
}
