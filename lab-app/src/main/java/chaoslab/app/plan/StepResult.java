package chaoslab.app.plan;

import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Section;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** What one step found, as the journal keeps it.
 *
 * @param seconds zero in a journal that holds no times
 */
record StepResult(
        String name,
        JsonNode result,
        List<TaskResult.Line> summary,
        List<Section> sections,
        ExitStatus status,
        double seconds) {}
