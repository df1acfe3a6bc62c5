package chaoslab.core.internal.error;

/** A file could not be written. */
public final class StorageFailure extends BadInput {
    public StorageFailure(String problem, String remedy, Throwable cause) {
        super(problem, remedy, cause);
    }
}
