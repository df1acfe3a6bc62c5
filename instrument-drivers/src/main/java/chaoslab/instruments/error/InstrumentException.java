package chaoslab.instruments.error;

import chaoslab.core.error.LabException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An instrument or its link failed. */
public final class InstrumentException extends LabException {
    private final boolean retryable;
    private final @Nullable String instrument;

    private InstrumentException(
            String problem, String remedy, @Nullable Throwable cause, boolean retryable, @Nullable String instrument) {
        super(problem, remedy, cause);
        this.retryable = retryable;
        this.instrument = instrument;
    }

    /** A fault that setting everything up again may cure. */
    public static InstrumentException retryable(String problem, String remedy) {
        return new InstrumentException(problem, remedy, null, true, null);
    }

    public static InstrumentException fatal(String problem, String remedy) {
        return new InstrumentException(problem, remedy, null, false, null);
    }

    public static InstrumentException fatal(String problem, String remedy, Throwable cause) {
        return new InstrumentException(problem, remedy, cause, false, null);
    }

    public boolean isRetryable() {
        return retryable;
    }

    /** The same fault, of the instrument that has this role on the bench. */
    public InstrumentException of(String role) {
        return new InstrumentException(problem(), remedy(), getCause(), retryable, role);
    }

    /** The role of the instrument at fault, such as {@code scope}, if it is known. */
    public Optional<String> instrument() {
        return Optional.ofNullable(instrument);
    }
}
