package chaoslab.core.internal.error;

/** An option, setting or file that cannot be used as given. */
public sealed class BadInput extends LabException permits UnsupportedBench, StorageFailure {
    public BadInput(String problem, String remedy) {
        super(problem, remedy, null);
    }

    public BadInput(String problem, String remedy, Throwable cause) {
        super(problem, remedy, cause);
    }

    /** The same failure, prefixed with the option, key or line that it concerns. */
    public BadInput at(String place) {
        return new BadInput(place + ": " + problem(), remedy(), this);
    }
}
