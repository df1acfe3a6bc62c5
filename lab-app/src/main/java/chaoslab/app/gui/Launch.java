package chaoslab.app.gui;

import chaoslab.app.job.Job;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;

/** Starts and ends JavaFX. It is a class apart so that no other command loads the toolkit. */
final class Launch {
    /** JavaFX warns of running on the class path, which does no harm. Held here, or the level would be forgotten. */
    private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

    private Launch() {}

    static void untilClosed(Job given) {
        TOOLKIT_LOG.setLevel(Level.SEVERE);
        Thread.setDefaultUncaughtExceptionHandler(Launch::report);
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        try (JobQueue jobQueue = new JobQueue(given.settings(), given.givenSeed(), given.runs())) {
            start(() -> {
                try {
                    Stage stage = new Stage();
                    stage.setOnHidden(event -> closed.complete(true));
                    new MainWindow(jobQueue, new SavedLayout(SavedLayout.usualFile())).show(stage);
                } catch (RuntimeException | Error failure) {
                    closed.completeExceptionally(failure);
                }
            });
            Platform.setImplicitExit(false);
            closed.get();
        } catch (InterruptedException stopped) {
            throw new CancellationException();
        } catch (ExecutionException failure) {
            throw new IllegalStateException(failure.getCause());
        }
    }

    /** A signal lets JavaFX take itself apart while it is still drawing, and what it then throws means nothing. */
    private static void report(Thread thread, Throwable failure) {
        try {
            Runtime.getRuntime().removeShutdownHook(thread);
        } catch (IllegalStateException shuttingDown) {
            return;
        }
        TOOLKIT_LOG.log(Level.SEVERE, "A bug in chaoslab's window; please report it.", failure);
    }

    private static void start(Runnable first) {
        try {
            Platform.startup(first);
        } catch (RuntimeException failure) {
            throw new NoToolkit(failure);
        }
    }

    static final class NoToolkit extends RuntimeException {
        NoToolkit(Throwable cause) {
            super(cause);
        }
    }
}
