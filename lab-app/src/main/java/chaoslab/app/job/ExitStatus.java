package chaoslab.app.job;

/** How a task ended. Scripts rely on the codes. */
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
}
