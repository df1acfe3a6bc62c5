package chaoslab.app.gui;

import chaoslab.core.error.LabException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;

/** Reads and writes files off the UI thread, one at a time, and hands the results back to it. */
final class FileWorker {
    private final ExecutorService thread;
    private final Consumer<String> refusals;
    private final Map<Object, Object> newest = new ConcurrentHashMap<>();

    FileWorker(ExecutorService thread, Consumer<String> refusals) {
        this.thread = thread;
        this.refusals = refusals;
    }

    <T> void run(Supplier<T> work, Consumer<T> then) {
        if (thread.isShutdown()) return;
        thread.execute(() -> {
            try {
                T result = work.get();
                Platform.runLater(() -> then.accept(result));
            } catch (LabException refusal) {
                Platform.runLater(() -> refusals.accept(refusal.problem() + "\n" + refusal.remedy()));
            }
        });
    }

    void write(Runnable work) {
        run(
                () -> {
                    work.run();
                    return true;
                },
                done -> {});
    }

    /** Like {@link #run}, but work that its owner has since replaced is skipped. */
    <T> void latest(Object owner, Supplier<T> work, Consumer<T> then) {
        newest.put(owner, work);
        run(
                () -> newest.remove(owner, work) ? Optional.of(work.get()) : Optional.<T>empty(),
                result -> result.ifPresent(then));
    }
}
