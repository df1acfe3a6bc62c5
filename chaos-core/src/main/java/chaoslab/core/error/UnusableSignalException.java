package chaoslab.core.error;

/** Samples that do not hold what an analysis needs. The caller knows whether a file or the bench is to blame. */
public final class UnusableSignalException extends LabException {
    public UnusableSignalException(String problem, String remedy) {
        super(problem, remedy, null);
    }
}
