package chaoslab.core.internal.concurrent;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Shares a range of indices among the cores, in pieces that do not depend on how many there are. */
public final class ParallelRange {
    /** Not the common pool, whose caller works too and so cannot watch for its own interrupt. */
    private static final ForkJoinPool WORKERS = new ForkJoinPool();

    public interface Work {
        void run(int from, int to);
    }

    private ParallelRange() {}

    /** An interrupt of the calling thread, or a failure in one piece, stops every worker before this throws. */
    public static void inParallel(int count, int size, Work work) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        BooleanSupplier outer = Cancellation.stopped();
        BooleanSupplier stopped = () -> failure.get() != null || outer.getAsBoolean();
        ForkJoinTask<?> all = WORKERS.submit(() -> IntStream.range(0, (count + size - 1) / size)
                .parallel()
                .forEach(chunk -> {
                    try {
                        if (!stopped.getAsBoolean())
                            Cancellation.runUntil(
                                    stopped, () -> work.run(chunk * size, Math.min(count, (chunk + 1) * size)));
                    } catch (RuntimeException | Error thrown) {
                        failure.compareAndSet(null, thrown);
                    }
                }));
        try {
            all.get();
        } catch (InterruptedException interrupt) {
            failure.set(new CancellationException());
            all.quietlyJoin();
        } catch (ExecutionException thrown) {
            throw new IllegalStateException(thrown);
        }
        if (failure.get() instanceof RuntimeException thrown) throw thrown;
        if (failure.get() instanceof Error thrown) throw thrown;
        Cancellation.check();
    }

    public static void both(Runnable first, Runnable second) {
        inParallel(2, 1, (index, end) -> (index == 0 ? first : second).run());
    }

    /** The results for the indices from 0, in their order. */
    public static <T> List<T> map(int count, IntFunction<T> work) {
        Map<Integer, T> results = new ConcurrentHashMap<>();
        inParallel(count, 1, (index, end) -> results.put(index, work.apply(index)));
        return List.copyOf(new TreeMap<>(results).values());
    }
}
