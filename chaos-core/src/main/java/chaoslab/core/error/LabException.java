package chaoslab.core.error;

import org.jspecify.annotations.Nullable;

/** A failure with a cause and a remedy, each a whole sentence. */
public abstract class LabException extends RuntimeException {
    private final String problem;
    private final String remedy;

    protected LabException(String problem, String remedy, @Nullable Throwable cause) {
        super(problem + "\n" + remedy, cause);
        this.problem = problem;
        this.remedy = remedy;
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }
}
