package chaoslab.app.gui;

import atlantafx.base.theme.Styles;
import chaoslab.instruments.internal.io.TomlFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javafx.application.Application;
import javafx.geometry.Insets;
import javafx.geometry.Orientation;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;

/** The toolbar, the message line and the four tabs. */
final class MainWindow extends BorderPane {
    private static final String HELP = """
        F5 run   F6 single   Esc stop   F8 all outputs off   Ctrl+Enter queue the experiment   Ctrl+1 to 4 tabs   Ctrl+T theme
        On a plot: the wheel zooms (with Shift, upwards; among results, with Ctrl), dragging pans, two clicks set cursors, a double click fits, and the right button saves.
        Drop a scope file on the window to analyse it.""";

    private final JobQueue jobQueue;
    private final LiveTab live;
    private final BenchTab bench;
    private final ExperimentsTab experiments;
    private final TabPane tabs = new TabPane();
    private final Tab experimentsTab;

    MainWindow(JobQueue jobQueue) {
        this.jobQueue = jobQueue;
        live = new LiveTab(jobQueue);
        bench = new BenchTab(jobQueue);
        experiments = new ExperimentsTab(jobQueue);
        experimentsTab = new Tab("Experiments", experiments);
        RunsTab runs = new RunsTab(
                jobQueue, experiments, () -> tabs.getSelectionModel().select(experimentsTab));
        Tab runsTab = new Tab("Runs", runs);
        runsTab.selectedProperty().subscribe(selected -> {
            if (selected) runs.refresh();
        });
        tabs.getTabs().addAll(new Tab("Live", live), new Tab("Bench", bench), experimentsTab, runsTab);
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        setStyle("-fx-font-size: 13px");
        setTop(new VBox(toolbar(), messageLine()));
        setCenter(tabs);
        setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) event.acceptTransferModes(TransferMode.COPY);
        });
        setOnDragDropped(event -> {
            event.getDragboard().getFiles().forEach(file -> dropped(file.toPath()));
            event.setDropCompleted(true);
        });
    }

    void show(Stage stage) {
        Scene analogState = new Scene(this, 1280, 690);
        Map<String, Runnable> keys = new HashMap<>(Map.of(
                "F5",
                () -> watch(false),
                "F6",
                () -> watch(true),
                "Esc",
                jobQueue::stop,
                "F8",
                jobQueue::allOff,
                "F1",
                () -> jobQueue.tell(HELP),
                "Shortcut+T",
                () -> jobQueue.dark().set(!jobQueue.dark().get()),
                "Shortcut+Enter",
                () -> {
                    if (experimentsTab.isSelected()) experiments.queue();
                }));
        tabs.getTabs()
                .forEach(tab -> keys.put(
                        "Shortcut+" + (tabs.getTabs().indexOf(tab) + 1),
                        () -> tabs.getSelectionModel().select(tab)));
        // A filter, since a text field would keep Esc and Enter for itself.
        analogState.addEventFilter(
                KeyEvent.KEY_PRESSED,
                event -> keys.forEach((key, action) -> {
                    if (!KeyCombination.valueOf(key).match(event)) return;
                    action.run();
                    event.consume();
                }));
        jobQueue.dark().subscribe(dark -> {
            Application.setUserAgentStylesheet(
                    (dark ? new atlantafx.base.theme.PrimerDark() : new atlantafx.base.theme.PrimerLight())
                            .getUserAgentStylesheet());
            lookupAll(".plot").forEach(plot -> ((PlotView) plot).requestLayout());
        });
        stage.titleProperty()
                .bind(jobQueue.emulated().map(emulated -> emulated ? "chaoslab (emulated bench)" : "chaoslab"));
        stage.setScene(analogState);
        stage.setMinWidth(1000);
        stage.setMinHeight(600);
        stage.show();
        jobQueue.reconnect();
    }

    /** A bench file is opened, a plan put in its form, and anything else analysed. */
    void dropped(Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".toml")) {
            offer("lyapunov", "file", file);
            experiments.queue();
            return;
        }
        jobQueue.inBackground(
                () -> TomlFile.read(file, "bench file or plan", Integer.MAX_VALUE)
                        .root()
                        .contains("step"),
                plan -> {
                    if (plan) offer("run", "plan", file);
                    else {
                        bench.open(file);
                        tabs.getSelectionModel().select(1);
                    }
                });
    }

    private void offer(String command, String field, Path file) {
        experiments.fill(command, Map.of(field, List.of(file.toString())));
        tabs.getSelectionModel().select(experimentsTab);
    }

    private void watch(boolean single) {
        live.start(single);
        tabs.getSelectionModel().selectFirst();
    }

    private HBox toolbar() {
        Label badge = Widgets.label("Emulated bench, not hardware", Styles.WARNING, Styles.TEXT_BOLD);
        badge.visibleProperty().bind(jobQueue.emulated());
        Label state = Widgets.label("");
        state.setId("state");
        state.textProperty()
                .bind(jobQueue.current()
                        .flatMap(running -> running.map(queued -> queued.state()
                                        .map(text -> queued.job().command().name() + ": " + text))
                                .orElse(jobQueue.faulted()
                                        .map(faulted -> faulted ? "Fault: the outputs may still be on" : "Idle"))));
        ToggleButton dark = new ToggleButton("Dark");
        dark.selectedProperty().bindBidirectional(jobQueue.dark());
        HBox bar = Widgets.row(
                Widgets.button("Run", () -> watch(false), Styles.ACCENT),
                Widgets.button("Single", () -> watch(true)),
                Widgets.button("Stop", jobQueue::stop),
                Widgets.button("All outputs off", jobQueue::allOff, Styles.DANGER),
                new Separator(Orientation.VERTICAL),
                state,
                Widgets.growing(new Region()),
                badge,
                dark,
                Widgets.button("Keys", () -> jobQueue.tell(HELP)));
        bar.setId("toolbar");
        bar.setPadding(new Insets(Widgets.GAP / 2, Widgets.GAP, Widgets.GAP / 2, Widgets.GAP));
        bar.setStyle("-fx-background-color: -color-bg-subtle");
        return bar;
    }

    private HBox messageLine() {
        HBox line = Widgets.row();
        line.setId("message");
        line.setPadding(new Insets(Widgets.GAP));
        line.setStyle("-fx-background-color: -color-warning-subtle");
        line.visibleProperty().bind(jobQueue.message().map(Optional::isPresent));
        line.managedProperty().bind(line.visibleProperty());
        jobQueue.message()
                .subscribe(shown -> shown.ifPresent(message -> {
                    TextField typed = new TextField();
                    Button answer = Widgets.button(message.button(), () -> {
                        jobQueue.message().set(Optional.empty());
                        message.answer().accept(typed.getText());
                    });
                    typed.setOnAction(event -> answer.fire());
                    line.getChildren()
                            .setAll(Widgets.paragraph(message.text().strip()), Widgets.growing(new Region()), answer);
                    if (message.takesText()) line.getChildren().add(2, typed);
                    if (message.button().equals("Done"))
                        line.getChildren().get(2).requestFocus();
                }));
        return line;
    }
}
