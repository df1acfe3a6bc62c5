package chaoslab.core.internal.error;

import java.util.concurrent.CancellationException;

/** Stopping work: interrupt its thread, and it unwinds at its next {@link #check}. */
public final class Cancellation {
    private Cancellation() {}

    /** Clears the interrupt as it throws, so that the clean-up on the way out can still talk to instruments. */
    public static void check() {
        if (Thread.interrupted()) throw new CancellationException();
    }
}
