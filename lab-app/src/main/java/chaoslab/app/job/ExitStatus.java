package chaoslab.app.job;

import chaoslab.app.report.Outcome;
import chaoslab.core.internal.text.StoredFormat;

/** How a task ended. Scripts rely on the codes. */
@StoredFormat
public enum ExitStatus {
    DONE(0),
    LIMIT_FAILED(1),
    BAD_INPUT(2),
    INSTRUMENT_FAULT(3),
    INCONCLUSIVE(4),
    INTERNAL_ERROR(70),
    INTERRUPTED(130);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    public static ExitStatus of(Outcome outcome) {
        return switch (outcome.kind()) {
            case DONE, PASS, FLAWED, UNRELIABLE -> DONE;
            case INCONCLUSIVE -> INCONCLUSIVE;
            case STOPPED -> INTERRUPTED;
            case FAIL -> LIMIT_FAILED;
            case FAULT -> INSTRUMENT_FAULT;
        };
    }
}
