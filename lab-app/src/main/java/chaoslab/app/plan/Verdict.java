package chaoslab.app.plan;

import chaoslab.app.job.ExitStatus;

/** From the worst to the best. */
enum Verdict {
    FAIL(ExitStatus.LIMIT_FAILED),
    INCONCLUSIVE(ExitStatus.INCONCLUSIVE),
    PASS(ExitStatus.DONE);

    private final ExitStatus status;

    Verdict(ExitStatus status) {
        this.status = status;
    }

    ExitStatus status() {
        return status;
    }
}
