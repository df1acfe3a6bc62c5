package chaoslab.instruments.error;

import chaoslab.core.error.LabException;
import org.jspecify.annotations.Nullable;

/** An instrument or its link failed. */
public final class InstrumentException extends LabException {
    private final boolean retryable;

    private InstrumentException(String problem, String remedy, @Nullable Throwable cause, boolean retryable) {
        super(problem, remedy, cause);
        this.retryable = retryable;
    }

    /** A fault that setting everything up again may cure. */
    public static InstrumentException retryable(String problem, String remedy) {
        return new InstrumentException(problem, remedy, null, true);
    }

    public static InstrumentException fatal(String problem, String remedy) {
        return new InstrumentException(problem, remedy, null, false);
    }

    public static InstrumentException fatal(String problem, String remedy, Throwable cause) {
        return new InstrumentException(problem, remedy, cause, false);
    }

    public boolean isRetryable() {
        return retryable;
    }
}
