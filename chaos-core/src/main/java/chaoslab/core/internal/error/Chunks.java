package chaoslab.core.internal.error;

import java.util.stream.IntStream;

/** Shares a range of indices among the cores, in pieces that do not depend on how many there are. */
public final class Chunks {
    public interface Work {
        void run(int from, int to);
    }

    private Chunks() {}

    /** It stops early, and throws, if the calling thread is interrupted. */
    public static void inParallel(int count, int size, Work work) {
        Thread caller = Thread.currentThread();
        IntStream.range(0, (count + size - 1) / size).parallel().forEach(chunk -> {
            if (!caller.isInterrupted()) work.run(chunk * size, Math.min(count, (chunk + 1) * size));
        });
        Cancellation.check();
    }
}
