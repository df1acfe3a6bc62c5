package chaoslab.app.internal.gui;

import atlantafx.base.theme.Styles;
import chaoslab.app.internal.task.CommandText;
import chaoslab.app.internal.tools.Jobs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.geometry.Insets;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;

/** The experiments' forms, the queue, and the chosen job's results. */
final class ExperimentsTab extends SplitPane {
    private final Workbench workbench;
    private final ListView<String> names = new ListView<>(FXCollections.observableArrayList(
            Jobs.ALL.stream().map(each -> each.described().name()).toList()));
    private final ScrollPane fields = Widgets.scrolling(new VBox());
    private final TextArea commandLine = new TextArea();
    private final Label problem = Widgets.paragraph("", Styles.DANGER);
    private final Button start = Widgets.button("Queue", this::queue, Styles.ACCENT);
    private final ListView<Ticket> queue;
    private final ScrollPane results =
            Widgets.scrolling(Widgets.label("Results appear here as they are measured.", Styles.TEXT_MUTED));
    private Form form = new Form(Jobs.ALL.get(0), Map.of());

    ExperimentsTab(Workbench workbench) {
        this.workbench = workbench;
        names.setId("experiments");
        names.getStyleClass().add(Styles.DENSE);
        names.setMinWidth(125);
        names.getSelectionModel().selectedItemProperty().subscribe(name -> {
            if (name != null && !name.equals(form.declaration.described().name())) fill(name, Map.of());
        });
        commandLine.setId("command-line");
        commandLine.setEditable(false);
        commandLine.setWrapText(true);
        commandLine.setMinHeight(56);
        commandLine.setPrefRowCount(2);
        commandLine.setStyle("-fx-font-family: monospace; -fx-font-size: 12px");
        problem.managedProperty().bind(problem.textProperty().isNotEmpty());
        queue = new ListView<>(workbench.experiments);
        queue.setMinHeight(112);
        queue.setPrefHeight(112);
        queue.setPlaceholder(Widgets.label("Nothing is queued.", Styles.TEXT_MUTED));
        queue.setCellFactory(list -> new TicketCell());
        queue.getSelectionModel().selectedItemProperty().subscribe(ticket -> {
            if (results.getContent() instanceof ResultPane before) before.dispose();
            if (ticket != null) results.setContent(new ResultPane(workbench, ticket));
        });
        workbench.experiments.addListener((ListChangeListener<Ticket>) change -> Platform.runLater(() -> {
            queue.getSelectionModel().selectLast();
            queue.scrollTo(workbench.experiments.size() - 1);
        }));
        getItems().addAll(names, Widgets.column(fields, problem, commandLine, start), Widgets.column(queue, results));
        setDividerPositions(0.1, 0.42);
        fill(form.declaration.described().name(), Map.of());
    }

    void fill(String command, Map<String, List<String>> given) {
        Form shown = new Form(Jobs.named(command), given);
        form = shown;
        shown.setPadding(new Insets(0, 2 * Widgets.GAP, 0, 0));
        names.getSelectionModel().select(command);
        fields.setContent(shown);
        problem.textProperty().bind(shown.problem);
        start.disableProperty().bind(shown.problem.isNotEmpty());
        commandLine
                .textProperty()
                .bind(Bindings.createStringBinding(
                        () -> CommandText.of(
                                shown.declaration, shown.given.get(), workbench.settings.get(), workbench.seed),
                        shown.given,
                        workbench.settings));
    }

    void queue() {
        if (form.problem.get().isEmpty()) workbench.queue(form.declaration.create(form.given.get()));
    }

    private final class TicketCell extends ListCell<Ticket> {
        @Override
        protected void updateItem(Ticket ticket, boolean empty) {
            super.updateItem(ticket, empty);
            if (empty) {
                setGraphic(null);
                return;
            }
            Label name = Widgets.label(ticket.job.described().name(), Styles.TEXT_BOLD);
            name.setMinWidth(100);
            ProgressBar bar = new ProgressBar();
            bar.progressProperty().bind(ticket.share);
            Label state = Widgets.label("");
            state.textProperty().bind(ticket.state);
            Button cancel = Widgets.button("Cancel", () -> workbench.cancel(ticket), Styles.SMALL, Styles.FLAT);
            cancel.visibleProperty().bind(ticket.outcome.map(Optional::isEmpty));
            setGraphic(Widgets.row(name, bar, state, cancel));
        }
    }
}
