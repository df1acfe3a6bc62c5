package chaoslab.app.gui;

import static java.util.stream.Collectors.joining;

import chaoslab.app.config.BenchSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Labeled;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

/** A window on the emulated bench, and ways to wait for what it shows. */
@ResourceLock("the JavaFX toolkit")
abstract class WindowFixture extends ApplicationTest {
    @TempDir
    Path folder;

    JobQueue jobQueue;
    MainWindow window;

    @Override
    public void start(Stage stage) {
        jobQueue = new JobQueue(BenchSettings.NONE, OptionalLong.empty(), folder.resolve("runs"));
        window = new MainWindow(jobQueue, new SavedLayout(folder.resolve("window.json")));
        window.show(stage);
    }

    @Override
    public void stop() {
        jobQueue.close();
    }

    void restart() {
        interact(() -> {
            Stage stage = (Stage) window.getScene().getWindow();
            stage.hide();
            jobQueue.close();
            start(stage);
        });
    }

    void fill(String query, String text) {
        interact(() -> lookup(query).queryTextInputControl().setText(text));
    }

    String typed(String query) {
        return lookup(query).queryTextInputControl().getText();
    }

    String texts(String query) {
        return lookup(query).queryAll().stream()
                .flatMap(WindowFixture::all)
                .filter(Labeled.class::isInstance)
                .map(node -> ((Labeled) node).getText())
                .collect(joining(" "));
    }

    private static Stream<Node> all(Node node) {
        return Stream.concat(
                Stream.of(node),
                node instanceof Parent parent
                        ? List.copyOf(parent.getChildrenUnmodifiable()).stream().flatMap(WindowFixture::all)
                        : Stream.empty());
    }

    List<PlotView> stack() {
        return lookup("#stack").queryAs(VBox.class).getChildren().stream()
                .filter(PlotView.class::isInstance)
                .map(PlotView.class::cast)
                .toList();
    }

    void await(String query, String text) throws TimeoutException {
        until(() -> texts(query).contains(text));
    }

    static void until(Callable<Boolean> condition) throws TimeoutException {
        WaitForAsyncUtils.waitFor(
                Integer.getInteger("window.seconds", 60),
                TimeUnit.SECONDS,
                () -> WaitForAsyncUtils.asyncFx(condition).get());
        WaitForAsyncUtils.waitForFxEvents();
    }
}
