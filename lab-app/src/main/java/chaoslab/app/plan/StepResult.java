package chaoslab.app.plan;

import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.TaskResult;
import chaoslab.app.legacy.OldRuns;
import chaoslab.app.report.Outcome;
import chaoslab.app.report.Section;
import chaoslab.app.store.Json;
import chaoslab.core.internal.text.StoredFormat;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one step found, as the journal keeps it.
 *
 * @param seconds zero in a journal that holds no times
 * @param conclusion the outcome's text, if it has one
 * @param outcome null in a journal from before version 0.3.0
 */
@StoredFormat
record StepResult(
        String name,
        JsonNode result,
        List<TaskResult.Line> summary,
        List<Section> sections,
        ExitStatus status,
        double seconds,
        @Nullable String conclusion,
        @Nullable Outcome outcome) {
    static StepResult of(String name, TaskResult found, double seconds) {
        Outcome outcome = found.outcome();
        // A step that judges nothing is best described by its figures.
        boolean judged =
                outcome.kind() != Outcome.Kind.DONE && !outcome.reasons().isEmpty();
        return new StepResult(
                name,
                Json.tree(found.result()),
                found.summary(),
                found.sections(),
                ExitStatus.of(outcome),
                seconds,
                judged ? outcome.text() : null,
                outcome);
    }

    Outcome outcomeOrOld() {
        return Objects.requireNonNullElseGet(outcome, () -> OldRuns.outcome(result));
    }

    Verdict verdict() {
        if (status == ExitStatus.DONE) return outcomeOrOld().inDoubt() ? Verdict.INCONCLUSIVE : Verdict.PASS;
        return status == ExitStatus.INCONCLUSIVE ? Verdict.INCONCLUSIVE : Verdict.FAIL;
    }
}
