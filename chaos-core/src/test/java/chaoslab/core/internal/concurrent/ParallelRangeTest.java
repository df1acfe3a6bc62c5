package chaoslab.core.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It needs the shared workers to itself")
class ParallelRangeTest {
    @Test
    void anInterruptStopsEveryWorkerBeforeItIsThrown() {
        Thread caller = Thread.currentThread();
        AtomicInteger running = new AtomicInteger();
        assertThatThrownBy(() -> ParallelRange.inParallel(8, 1, (from, to) -> {
                    running.incrementAndGet();
                    if (from % 2 == 0) caller.interrupt();
                    try {
                        while (from % 2 == 0) Cancellation.check();
                    } finally {
                        running.decrementAndGet();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(running).hasValue(0);
        Thread.interrupted();
    }

    @Test
    void aWorkersFailureReachesTheCaller() {
        assertThatThrownBy(() -> ParallelRange.map(8, index -> 1 / (index - 5)))
                .isInstanceOf(ArithmeticException.class);
    }
}
