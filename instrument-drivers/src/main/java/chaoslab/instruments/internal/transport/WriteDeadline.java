package chaoslab.instruments.internal.transport;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Sockets and serial ports have no write timeout, so a write that stalls is ended by closing the link under it. */
final class WriteDeadline {
    private static final double GRACE_SECONDS = 5;

    interface Write {
        void run() throws IOException;
    }

    private WriteDeadline() {}

    static void run(double expectedSeconds, Runnable closeLink, Write write) throws IOException {
        CompletableFuture<Boolean> stalled = new CompletableFuture<Boolean>()
                .completeOnTimeout(true, (long) (1000 * (GRACE_SECONDS + 2 * expectedSeconds)), TimeUnit.MILLISECONDS);
        CompletableFuture<Void> unused = stalled.thenAccept(late -> {
            if (late) closeLink.run();
        });
        try {
            write.run();
        } catch (IOException failure) {
            throw stalled.getNow(false) ? new IOException("the instrument stopped taking data", failure) : failure;
        } finally {
            stalled.complete(false);
        }
    }
}
