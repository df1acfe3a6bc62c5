package chaoslab.app.gui;

import atlantafx.base.theme.Styles;
import chaoslab.app.commands.Comparison;
import chaoslab.app.commands.RepeatableCommands;
import chaoslab.app.commands.Resume;
import chaoslab.app.job.TaskResult;
import chaoslab.app.store.StoredRun;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.scene.control.Button;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.SplitPane;

/** Stored runs: their curves over each other, and ways to repeat or finish them. */
final class RunsTab extends SplitPane {
    private final JobQueue jobQueue;
    private final ListView<Entry> list = new ListView<>();
    private final ScrollPane shown = Widgets.scrolling(
            Widgets.label("Choose a run; with Ctrl or Shift, several are overlaid.", Styles.TEXT_MUTED));

    private record Entry(StoredRun run, String status) {
        @Override
        public String toString() {
            return Comparison.name(run) + "   " + status + (run.emulated() ? ", emulated" : "");
        }
    }

    /** @param toExperiments shows the experiments' tab */
    RunsTab(JobQueue jobQueue, ExperimentsTab experiments, Runnable toExperiments) {
        this.jobQueue = jobQueue;
        list.setId("runs");
        list.getStyleClass().add(Styles.DENSE);
        list.setPlaceholder(Widgets.paragraph(
                "There are no runs in " + jobQueue.runs().toAbsolutePath() + " yet.", Styles.TEXT_MUTED));
        list.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        list.getSelectionModel().getSelectedItems().subscribe(this::compare);
        Button report = action(
                "Open report",
                run -> true,
                run -> Widgets.openInBrowser(jobQueue, run.path().resolve("report.html")));
        Button repeat = action(
                "Repeat",
                entry -> RepeatableCommands.ALL.stream()
                        .anyMatch(job -> job.command().name().equals(entry.run.command())),
                run -> {
                    experiments.fill(run.command(), run.parameters());
                    toExperiments.run();
                });
        Button resume = action(
                "Resume",
                entry -> Resume.finishes(entry.run)
                        && !List.of("done", "running").contains(entry.status),
                run -> {
                    jobQueue.queue(new Resume(run.path()));
                    toExperiments.run();
                });
        getItems()
                .addAll(
                        Widgets.column(Widgets.growing(list), Widgets.row(report, repeat, resume)),
                        Widgets.column(shown));
        setDividerPositions(0.32);
    }

    void refresh() {
        jobQueue.inBackground(
                () -> StoredRun.in(jobQueue.runs()).stream()
                        .map(run -> new Entry(run, run.status()))
                        .sorted(Comparator.comparing((Entry entry) -> entry.run.path())
                                .reversed())
                        .toList(),
                entries -> list.getItems().setAll(entries));
    }

    private void compare() {
        List<StoredRun> runs = list.getSelectionModel().getSelectedItems().stream()
                .map(Entry::run)
                .toList();
        if (runs.isEmpty()) return;
        List<TaskResult.Line> found = runs.get(0)
                .record()
                .path("summary")
                .valueStream()
                .filter(line -> runs.size() == 1)
                .map(line -> new TaskResult.Line(
                        line.path("label").asText(), line.path("text").asText()))
                .toList();
        List<TaskResult.Line> settings = (runs.size() == 1 ? runs.get(0).parameters() : Comparison.differences(runs))
                .entrySet().stream()
                        .filter(each -> !each.getValue().isEmpty())
                        .map(each -> new TaskResult.Line(
                                each.getKey(), String.join(runs.size() == 1 ? ", " : "  |  ", each.getValue())))
                        .toList();
        jobQueue.inBackground(
                () -> Comparison.plots(runs),
                plots -> shown.setContent(Widgets.column(
                        Widgets.lines(found),
                        Widgets.plots(jobQueue, runs.stream().anyMatch(StoredRun::emulated), plots),
                        Widgets.label(runs.size() == 1 ? "Options" : "What differs", Styles.TEXT_BOLD),
                        Widgets.lines(settings))));
    }

    private Button action(String text, Predicate<Entry> possible, Consumer<StoredRun> action) {
        Button button = Widgets.button(
                text, () -> action.accept(list.getSelectionModel().getSelectedItem().run));
        button.disableProperty()
                .bind(list.getSelectionModel()
                        .selectedItemProperty()
                        .map(entry -> !possible.test(entry))
                        .orElse(true));
        return button;
    }
}
