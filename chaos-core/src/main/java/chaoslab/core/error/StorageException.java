package chaoslab.core.error;

/** A file could not be written. */
public final class StorageException extends InvalidInputException {
    public StorageException(String problem, String remedy, Throwable cause) {
        super(problem, remedy, cause);
    }
}
