package chaoslab.app.internal.plan;

import chaoslab.app.internal.task.ExitStatus;

/** From the worst to the best. */
enum Verdict {
    FAIL(ExitStatus.LIMIT_FAILED),
    INCONCLUSIVE(ExitStatus.INCONCLUSIVE),
    PASS(ExitStatus.DONE);

    final ExitStatus status;

    Verdict(ExitStatus status) {
        this.status = status;
    }
}
