package chaoslab.app.plan;

import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.TaskResult;
import chaoslab.app.report.Section;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one step found, as the journal keeps it.
 *
 * @param seconds zero in a journal that holds no times
 * @param conclusion of a task that judges what it finds
 */
record StepResult(
        String name,
        JsonNode result,
        List<TaskResult.Line> summary,
        List<Section> sections,
        ExitStatus status,
        double seconds,
        @Nullable String conclusion) {}
