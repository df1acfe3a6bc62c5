package chaoslab.core.error;

/** An option, setting or file that cannot be used as given. */
public sealed class InvalidInputException extends LabException permits UnsupportedBenchException, StorageException {
    public InvalidInputException(String problem, String remedy) {
        super(problem, remedy, null);
    }

    public InvalidInputException(String problem, String remedy, Throwable cause) {
        super(problem, remedy, cause);
    }

    /** The same failure, prefixed with the option, key or line that it concerns. */
    public InvalidInputException at(String place) {
        return new InvalidInputException(place + ": " + problem(), remedy(), this);
    }
}
