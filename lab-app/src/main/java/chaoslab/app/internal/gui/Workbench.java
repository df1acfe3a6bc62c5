package chaoslab.app.internal.gui;

import chaoslab.app.internal.live.BenchStatus;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.app.internal.task.ExitStatus;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Job;
import chaoslab.app.internal.task.JobRunner;
import chaoslab.app.internal.task.Outcome;
import chaoslab.app.internal.task.Task;
import chaoslab.core.internal.error.LabException;
import chaoslab.instruments.internal.files.FileProblems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The window's bench, and the one thread that uses it. Its methods and properties belong to the UI thread. */
final class Workbench implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 55;
    private static final int MOST_LISTED = 50;

    final ObjectProperty<BenchSettings> settings;
    final ObservableList<Ticket> experiments = FXCollections.observableArrayList();
    final ObjectProperty<Optional<Ticket>> current = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Optional<Message>> message = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<List<Findings.Line>> status = new SimpleObjectProperty<>(List.of());
    final BooleanProperty emulated = new SimpleBooleanProperty();
    final BooleanProperty faulted = new SimpleBooleanProperty();
    final BooleanProperty dark = new SimpleBooleanProperty();
    final long seed;
    final Path runs;
    /** For the run folders of jobs that nobody asked to keep. */
    final Path scratch;

    private final List<Ticket> open = new CopyOnWriteArrayList<>();
    private final ExecutorService benchThread = Executors.newSingleThreadExecutor();
    private final ExecutorService fileThread = Executors.newSingleThreadExecutor();
    private final Map<Ticket, Thread> running = new HashMap<>();

    /** @param takesText whether the answer is typed */
    record Message(String text, String button, Consumer<String> answer, boolean takesText) {}

    Workbench(BenchSettings first, long seed, Path runs) {
        settings = new SimpleObjectProperty<>(first);
        this.seed = seed;
        this.runs = runs;
        emulated.set(first.builtIn());
        try {
            scratch = Files.createTempDirectory("chaoslab-window-");
        } catch (IOException failure) {
            throw FileProblems.writing(Path.of(System.getProperty("java.io.tmpdir")), failure);
        }
    }

    /** Queues an experiment, whose run is kept. */
    Ticket queue(Task task) {
        Ticket ticket = submit(new Job(task, settings.get(), seed, runs), false);
        if (experiments.size() >= MOST_LISTED && experiments.get(0).ended()) experiments.remove(0);
        experiments.add(ticket);
        return ticket;
    }

    /** Runs something for the window itself. */
    Ticket borrow(Task task, boolean yields) {
        return submit(new Job(task, settings.get(), seed, scratch.resolve("runs")), yields);
    }

    void reconnect() {
        borrow(new BenchStatus(), false).whenEnded(outcome -> {
            if (outcome.failure().isEmpty())
                emulated.set(outcome.json().path("emulated").asBoolean());
            status.set(outcome.failure()
                    .map(why -> List.of(new Findings.Line("Not connected", why)))
                    .orElse(outcome.figures()));
        });
    }

    boolean idle() {
        return open.isEmpty();
    }

    void stop() {
        current.get().ifPresent(this::cancel);
    }

    /** Ends every job, and then connects afresh, which switches off whatever is on. */
    void allOff() {
        open.forEach(this::cancel);
        reconnect();
    }

    void cancel(Ticket ticket) {
        if (!ticket.ended()) ticket.state.set("stopping");
        interrupt(ticket);
    }

    /** Reads or writes files off the UI thread. A refusal is shown. */
    <T> void inBackground(Supplier<T> work, Consumer<T> then) {
        fileThread.execute(() -> {
            try {
                T result = work.get();
                Platform.runLater(() -> then.accept(result));
            } catch (LabException refusal) {
                Platform.runLater(() -> tell(refusal.problem() + "\n" + refusal.remedy()));
            }
        });
    }

    void tell(String text) {
        message.set(Optional.of(new Message(text, "Close", any -> {}, false)));
    }

    /** Returns once the bench is safe. Any thread may call it. */
    @Override
    public void close() {
        open.forEach(this::interrupt);
        List.of(benchThread, fileThread).forEach(ExecutorService::shutdown);
        boolean interrupted = Thread.interrupted();
        try {
            if (benchThread.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    && fileThread.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS)) delete(scratch);
        } catch (InterruptedException again) {
            interrupted = true;
        }
        if (interrupted) Thread.currentThread().interrupt();
    }

    private Ticket submit(Job job, boolean yields) {
        open.stream().filter(other -> other.yields).forEach(this::cancel);
        Ticket ticket = new Ticket(job, yields);
        open.add(ticket);
        benchThread.execute(() -> {
            Outcome outcome = run(ticket);
            delete(scratch.resolve("runs"));
            open.remove(ticket);
            Platform.runLater(() -> ended(ticket, outcome));
        });
        return ticket;
    }

    private Outcome run(Ticket ticket) {
        synchronized (running) {
            if (ticket.cancelled) return Outcome.failed(ExitStatus.INTERRUPTED, "Stopped before it began.", "");
            running.put(ticket, Thread.currentThread());
        }
        Platform.runLater(() -> {
            current.set(Optional.of(ticket));
            ticket.state.set("running");
        });
        try {
            return JobRunner.run(ticket.job, new TicketFront(ticket, this));
        } finally {
            synchronized (running) {
                running.remove(ticket);
                Thread.interrupted();
            }
        }
    }

    private void interrupt(Ticket ticket) {
        synchronized (running) {
            // Once only: a second interrupt would break into the switching off.
            if (!ticket.cancelled && running.containsKey(ticket))
                running.get(ticket).interrupt();
            ticket.cancelled = true;
        }
    }

    private void ended(Ticket ticket, Outcome outcome) {
        current.set(Optional.empty());
        message.set(message.get().filter(shown -> !shown.button.equals("Done")));
        ticket.state.set(
                switch (outcome.status()) {
                    case DONE -> "done";
                    case LIMIT_FAILED -> "did not pass";
                    case INCONCLUSIVE -> "inconclusive";
                    case INTERRUPTED -> "stopped";
                    default -> "failed";
                });
        if (outcome.failure().isEmpty()) ticket.share.set(1);
        if (outcome.status() == ExitStatus.INSTRUMENT_FAULT || ticket.job.task() instanceof BenchStatus)
            faulted.set(outcome.status() == ExitStatus.INSTRUMENT_FAULT);
        outcome.failure()
                .filter(why -> outcome.status() != ExitStatus.INTERRUPTED)
                .ifPresent(why -> message.set(Optional.of(
                        faulted.get()
                                ? new Message(why, "Reconnect", any -> reconnect(), false)
                                : new Message(why, "Close", any -> {}, false))));
        ticket.emulated |= outcome.json().path("emulated").asBoolean();
        ticket.outcome.set(Optional.of(outcome));
    }

    private static void delete(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path each : all.sorted(Comparator.reverseOrder()).toList()) Files.delete(each);
        } catch (IOException | UncheckedIOException gone) {
            // It is in the temporary folder, which the system clears.
        }
    }
}
