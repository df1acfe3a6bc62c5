package chaoslab.api;

/** A run that gave no result. The message holds the cause and, on a second line, the remedy. */
public final class ChaosLabException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The command line's exit status. */
    private final int status;

    ChaosLabException(String message, int status) {
        super(message);
        this.status = status;
    }

    /** As the command line would exit: 2 for bad input, 3 for an instrument's fault, 130 when interrupted. */
    public int status() {
        return status;
    }
}
