package chaoslab.app.gui;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.cli.Cli;
import chaoslab.app.cli.ServedBench;
import chaoslab.app.config.BenchSettings;
import chaoslab.instruments.internal.virtual.VirtualBenchConfig;
import chaoslab.protocol.internal.board.Role;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javafx.geometry.VerticalDirection;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

class WindowTest extends ApplicationTest {
    @TempDir
    Path folder;

    private JobQueue jobQueue;
    private MainWindow window;

    @Override
    public void start(Stage stage) {
        jobQueue = new JobQueue(BenchSettings.NONE, 1, folder.resolve("runs"));
        window = new MainWindow(jobQueue);
        window.show(stage);
    }

    @Override
    public void stop() {
        jobQueue.close();
    }

    @Test
    void oneClickGivesLiveTracesAndNoiseSpoilsTheCorrelation() throws TimeoutException {
        assertThat(texts("#toolbar")).contains("Emulated");
        clickOn("Run");
        await("#figures", "Correlation 0.99");
        interact(() -> lookup("#noise-knob").queryAs(Slider.class).setValue(0.1));
        await("#figures", "Correlation 0.5");
        clickOn("Stop");
        await("#state", "Idle");

        PlotView view = lookup("#waveform").query();
        double span = view.across().valueAt(1) - view.across().valueAt(0);
        // The headless robot turns the wheel the other way round.
        moveTo(view).scroll(3, VerticalDirection.DOWN);
        assertThat(view.across().valueAt(1) - view.across().valueAt(0)).isLessThan(0.7 * span);
        interact(() -> {
            view.savePicture(folder.resolve("plot.png"));
            view.saveCsv(folder.resolve("plot.csv"));
        });
        until(() -> Files.exists(folder.resolve("plot.csv")));
        assertThat(folder.resolve("plot.csv")).content().startsWith("series,Time (s),Emulated: Voltage (V)");
        assertThat(folder.resolve("plot.png")).isNotEmptyFile();
    }

    @Test
    void aFormIsCheckedRunStoppedAndResumed() throws TimeoutException {
        clickOn("Experiments").clickOn("sync").clickOn("#noise").write("5V");
        await(".tab-pane", "out of range");
        assertThat(lookup("Queue").queryButton().isDisabled()).isTrue();
        eraseText(2).write("0:2mV:80mV");
        assertThat(lookup("#command-line").queryTextInputControl().getText())
                .isEqualTo("chaoslab sync --noise 0:2mV:80mV");
        clickOn("Queue");
        until(() -> lookup("#result .plot").tryQuery().isPresent());
        type(KeyCode.ESCAPE);
        await("#result", "Stopped");

        clickOn("Runs");
        await("#runs", "interrupted");
        interact(() -> lookup("#runs").queryListView().getSelectionModel().selectFirst());
        clickOn("Resume");
        await("#result", "already measured");
    }

    @Test
    void aDroppedFileIsAnalysed() throws TimeoutException {
        Cli.run(folder, "orbit --steps 3000 --out @/orbit.csv").json();
        interact(() -> window.dropped(folder.resolve("orbit.csv")));
        await("#result", "hyperchaotic");
    }

    @Test
    void theBenchIsEditedExaminedAndAskedAndItsPromptsAnswered() throws TimeoutException {
        push(KeyCode.CONTROL, KeyCode.DIGIT2).clickOn("#scpi").write("*IDN?").type(KeyCode.ENTER);
        until(() -> lookup("#replies").queryTextInputControl().getText().contains("DS1054Z,EMULATED"));
        apply("[drive]\npasive = true");
        await("#message", "line 2");
        apply("[drive]\npassive = true\n[emulator]\nch3.probe = 10");
        until(() -> jobQueue.settings().get().passive(Role.DRIVE));
        clickOn("Run the doctor");
        await("#message", "Put the probe of CH2 on x");
        clickOn("Done");
        await(".tab-pane", "scope.ch3.probe to 10");
    }

    @Test
    void aLostInstrumentOffersToReconnectAndClosingLeavesTheBenchSafe() throws Exception {
        try (ServedBench served = new ServedBench(VirtualBenchConfig.PAPER, false, folder.resolve("bench.toml"))) {
            interact(() -> window.dropped(folder.resolve("bench.toml")));
            until(() -> !jobQueue.settings().get().builtIn());
            clickOn("Run");
            await("#figures", "Correlation");
            jobQueue.close();
            assertThat(served.bench.safe()).isTrue();
        }
        interact(() -> start((Stage) window.getScene().getWindow()));
        interact(() -> window.dropped(folder.resolve("bench.toml")));
        await("#message", "nothing answers");
        assertThat(texts("#message")).contains("Reconnect");
    }

    private void apply(String text) {
        interact(() -> lookup("#bench-editor").queryTextInputControl().setText(text));
        clickOn("Apply");
    }

    private String texts(String query) {
        return lookup(query).queryAll().stream()
                .flatMap(WindowTest::all)
                .filter(Labeled.class::isInstance)
                .map(node -> ((Labeled) node).getText())
                .collect(joining(" "));
    }

    private static Stream<Node> all(Node node) {
        return Stream.concat(
                Stream.of(node),
                node instanceof Parent parent
                        ? List.copyOf(parent.getChildrenUnmodifiable()).stream().flatMap(WindowTest::all)
                        : Stream.empty());
    }

    private void await(String query, String text) throws TimeoutException {
        until(() -> texts(query).contains(text));
    }

    private static void until(Callable<Boolean> condition) throws TimeoutException {
        WaitForAsyncUtils.waitFor(
                60, TimeUnit.SECONDS, () -> WaitForAsyncUtils.asyncFx(condition).get());
        WaitForAsyncUtils.waitForFxEvents();
    }
}
