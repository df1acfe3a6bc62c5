package chaoslab.instruments.internal.session;

import chaoslab.core.internal.error.LabException;
import org.jspecify.annotations.Nullable;

/** An instrument or its link failed. */
public final class InstrumentFault extends LabException {
    private final boolean worthRetrying;

    private InstrumentFault(String problem, String remedy, @Nullable Throwable cause, boolean worthRetrying) {
        super(problem, remedy, cause);
        this.worthRetrying = worthRetrying;
    }

    /** A fault that setting everything up again may cure. */
    public static InstrumentFault passing(String problem, String remedy) {
        return new InstrumentFault(problem, remedy, null, true);
    }

    public static InstrumentFault lasting(String problem, String remedy) {
        return new InstrumentFault(problem, remedy, null, false);
    }

    public static InstrumentFault lasting(String problem, String remedy, Throwable cause) {
        return new InstrumentFault(problem, remedy, cause, false);
    }

    public boolean worthRetrying() {
        return worthRetrying;
    }
}
