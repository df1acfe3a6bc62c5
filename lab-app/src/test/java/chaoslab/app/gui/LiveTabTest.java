package chaoslab.app.gui;

import static org.assertj.core.api.Assertions.assertThat;

import chaoslab.app.gui.live.History;
import chaoslab.core.signal.Waveform;
import chaoslab.instruments.WaveformFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import javafx.scene.control.TabPane;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class LiveTabTest extends WindowFixture {
    @Test
    void oneClickGivesLiveTracesAndTypedNoiseSpoilsTheCorrelation() throws TimeoutException {
        assertThat(texts("#toolbar")).contains("Emulated");
        clickOn("Run");
        await("#figures", "Correlation 0.99");
        await("#instruments", "generator: output on");
        fill("#noise-value", "0,1 V");
        clickOn("#noise-value").type(KeyCode.ENTER);
        assertThat(typed("#noise-value")).isEqualTo("100 mV");
        await("#figures", "Correlation 0.5");
        clickOn("Runs").clickOn("Stop");
        await("#state", "Idle");
        assertThat(texts("#instruments")).contains("generator: outputs off", "scope: connected");

        clickOn("Live");
        PlotView view = lookup("#waveform").query();
        interact(() -> {
            view.savePicture(folder.resolve("plot.png"));
            view.saveCsv(folder.resolve("plot.csv"));
        });
        until(() -> Files.exists(folder.resolve("plot.csv")));
        assertThat(folder.resolve("plot.csv")).content().startsWith("series,Time (s),Emulated: Voltage (V)");
        assertThat(folder.resolve("plot.png")).isNotEmptyFile();
    }

    @Test
    void anEarlierCaptureIsSteppedToSavedAndViewed() throws TimeoutException {
        clickOn("Single");
        await("#capture-number", "Capture 1");
        PlotView view = lookup("#waveform").query();
        double[] first = view.plot().series().get(0).y();
        until(jobQueue::idle);
        clickOn("Single");
        await("#capture-number", "Capture 2");
        clickOn("Earlier");
        await("#capture-number", "Capture 1, held");
        assertThat(view.plot().series().get(0).y()).isEqualTo(first);

        Path file = folder.resolve("kept.npz");
        LiveTab live = (LiveTab)
                lookup(".tab-pane").queryAs(TabPane.class).getTabs().get(0).getContent();
        interact(() -> live.save(live.capture(), file));
        until(() -> Files.exists(file));
        Waveform saved = WaveformFiles.read(file);
        assertThat(saved.emulated()).isTrue();
        assertThat(saved.segments().get(0).channel("x").read(0, first.length)).isEqualTo(first);
        clickOn("Open in the viewer");
        await("#remarks", "map samples at 500 kHz");
    }

    @Test
    void tenCapturesAreKeptAndThePinnedOnes() {
        History<Integer> history = new History<>();
        history.add(1);
        history.pin(true);
        IntStream.rangeClosed(2, 100_000).forEach(history::add);
        assertThat(history.size()).isEqualTo(11);
        history.step(-9);
        assertThat(history.shown().orElseThrow().capture()).isEqualTo(99_991);
        history.step(-1);
        assertThat(history.shown().orElseThrow().capture()).isEqualTo(1);
    }

    @Test
    void aQuestionMarkListsTheKeys() {
        write("?");
        assertThat(texts("#message")).contains("F5 run", "Esc stop");
    }
}
