package chaoslab.app.internal.gui;

import chaoslab.app.internal.plot.Plot;
import chaoslab.app.internal.task.Findings;
import chaoslab.app.internal.task.Front;
import chaoslab.app.internal.tools.ScpiConsole;
import chaoslab.core.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import javafx.application.Platform;

/** Carries a running job's news to its ticket, and its questions to the operator. */
final class TicketFront implements Front {
    private static final long UPDATE_NANOS = 100_000_000;
    private static final int MOST_LINES = 500;

    private final Ticket ticket;
    private final Workbench workbench;
    private final List<String> sinceLastQuestion = new ArrayList<>();
    private long lastUpdate = System.nanoTime() - UPDATE_NANOS;
    private String timed = "";
    private long begun;
    private double firstShare;
    private double lastShare;

    TicketFront(Ticket ticket, Workbench workbench) {
        this.ticket = ticket;
        this.workbench = workbench;
    }

    /** An activity with no share of its own, such as training between two points, leaves the bar and the clock alone. */
    @Override
    public void progress(String activity, double share) {
        long now = System.nanoTime();
        if (share > 0) {
            if (share < lastShare || !activity.equals(timed)) {
                timed = activity;
                begun = now;
                firstShare = share;
            }
            lastShare = share;
            if (now - lastUpdate < UPDATE_NANOS) return;
        }
        lastUpdate = now;
        String left = share > firstShare
                ? ", " + Text.duration((double) (now - begun) / 1e9 * (1 - share) / (share - firstShare)) + " left"
                : "";
        double done = lastShare;
        Platform.runLater(() -> {
            if (!ticket.cancelled) ticket.state.set(activity + left);
            ticket.share.set(done);
        });
    }

    @Override
    public void notice(String text) {
        if (sinceLastQuestion.size() < MOST_LINES) sinceLastQuestion.add(text);
        say(text);
    }

    @Override
    public void say(String line) {
        Platform.runLater(() -> {
            if (ticket.said.size() == MOST_LINES) ticket.said.remove(0);
            ticket.said.add(line);
        });
    }

    @Override
    public void partial(Supplier<List<Plot>> plots, boolean emulated) {
        List<Plot> made = plots.get();
        Platform.runLater(() -> {
            ticket.emulated = emulated;
            ticket.plots.set(made);
        });
    }

    @Override
    public void announce(Object result, List<Findings.Line> summary) {}

    @Override
    public boolean attended() {
        return true;
    }

    @Override
    public Optional<String> readLine(String prompt) {
        if (!(ticket.job.task() instanceof ScpiConsole)) {
            Workbench.Message question = new Workbench.Message(
                    String.join("\n", sinceLastQuestion) + "\n" + prompt,
                    "Done",
                    ticket.input::add,
                    prompt.contains("?"));
            Platform.runLater(() -> workbench.message.set(Optional.of(question)));
        }
        sinceLastQuestion.clear();
        try {
            return Optional.of(ticket.input.take());
        } catch (InterruptedException stopped) {
            throw new CancellationException();
        }
    }
}
