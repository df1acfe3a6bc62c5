package chaoslab.app.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.helpers.NOP_FallbackServiceProvider;

/** The program's entry point. */
public final class Main {
    private static final int TIMEOUT_SECONDS = 60;

    private Main() {}

    public static void main(String[] arguments) {
        // Libraries would log to standard output. A run's own log does not pass through here.
        System.setProperty("slf4j.provider", NOP_FallbackServiceProvider.class.getName());
        System.setProperty("slf4j.internal.verbosity", "WARN");
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        // Every array in the kernels is a whole number of vectors, and nothing else in this JVM uses them.
        System.setProperty("jdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK", "0");
        Thread worker = Thread.currentThread();
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, finished)));
        int status;
        try {
            status = new Shell(Terminal.system()).execute(arguments);
        } finally {
            finished.countDown();
        }
        System.exit(status);
    }

    /** On Ctrl-C the JVM ends as soon as this returns, so it waits for the job to switch the outputs off. */
    private static void stop(Thread worker, CountDownLatch finished) {
        worker.interrupt();
        try {
            if (!finished.await(TIMEOUT_SECONDS, TimeUnit.SECONDS))
                System.err.println("chaoslab: The job did not stop. Check that the bench's outputs are off.");
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }
}
