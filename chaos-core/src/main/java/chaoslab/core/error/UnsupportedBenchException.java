package chaoslab.core.error;

/** The bench lacks what a job needs: a channel, a board, a generator's range or an operator. */
public final class UnsupportedBenchException extends InvalidInputException {
    public UnsupportedBenchException(String problem, String remedy) {
        super(problem, remedy);
    }
}
