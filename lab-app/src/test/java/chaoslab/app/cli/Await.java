package chaoslab.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Waits, with a deadline, for something that another process does. */
public final class Await {
    private static final int SECONDS = 90;

    public interface Condition {
        boolean holds() throws IOException;
    }

    private Await() {}

    /** Fails if the process ends first. On any failure the process is killed, so that it does not outlive the test. */
    public static void until(Process process, String awaited, Condition condition)
            throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS);
        try {
            while (!condition.holds()) {
                assertThat(process.waitFor(10, TimeUnit.MILLISECONDS))
                        .withFailMessage("The process ended while the test waited for %s.", awaited)
                        .isFalse();
                if (System.nanoTime() - deadline > 0) fail("Waited %d s in vain for %s.", SECONDS, awaited);
            }
        } catch (Throwable failure) {
            process.destroyForcibly();
            throw failure;
        }
    }
}
