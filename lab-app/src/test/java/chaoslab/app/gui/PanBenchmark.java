package chaoslab.app.gui;

import chaoslab.app.config.BenchSettings;
import chaoslab.app.gui.live.Live;
import chaoslab.app.report.plot.Plot;
import chaoslab.app.report.plot.Series;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javafx.animation.AnimationTimer;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Stage;

/** Frames a second while a trace is panned in a real window, beside a trace of ten points; and the time to stop. */
public final class PanBenchmark {
    private static final long NANOS = 5_000_000_000L;

    private PanBenchmark() {}

    public static void main(String[] args) throws Exception {
        Platform.startup(() -> {});
        Platform.setImplicitExit(false);
        try (JobQueue jobQueue = new JobQueue(BenchSettings.NONE, OptionalLong.empty(), Path.of("runs"))) {
            rate(jobQueue, 1_000_000);
            double baseline = rate(jobQueue, 10);
            double million = rate(jobQueue, 1_000_000);
            System.out.println(Text.format(
                    "10 points: %.0f frames/s; a million: %.0f frames/s; ratio %.2f",
                    baseline, million, million / baseline));
            stopMillis(jobQueue);
            System.out.println(Text.format(
                    "Stop: the live view has ended after %.0f ms at most",
                    Math.max(stopMillis(jobQueue), stopMillis(jobQueue))));
        }
        Platform.exit();
    }

    private static double stopMillis(JobQueue jobQueue) throws Exception {
        CompletableFuture<Double> millis = new CompletableFuture<>();
        Live live = new Live(() -> new Live.Controls(0, Double.NaN, 0, 5e5, 4000), frame -> {}, false);
        Platform.runLater(() -> {
            QueuedJob queued = jobQueue.runUnlisted(live, true);
            PauseTransition running = new PauseTransition(javafx.util.Duration.seconds(3));
            running.setOnFinished(event -> {
                long begun = System.nanoTime();
                queued.whenEnded(outcome -> millis.complete((double) (System.nanoTime() - begun) / 1e6));
                jobQueue.stop();
            });
            running.play();
        });
        return millis.get();
    }

    private static double rate(JobQueue jobQueue, int points) throws Exception {
        double[] times = IntStream.range(0, points).asDoubleStream().toArray();
        double[] volts = new Random(1).doubles(points).toArray();
        Plot plot = new Plot(
                "",
                Plot.Axis.linear("", Unit.SECOND),
                Plot.Axis.linear("", Unit.VOLT),
                List.of(new Series("", Series.Style.LINE, 0, times, volts)));
        CompletableFuture<Double> rate = new CompletableFuture<>();
        Platform.runLater(() -> {
            PlotView view = new PlotView(jobQueue, () -> false);
            view.show(plot);
            Stage stage = new Stage();
            stage.setScene(new Scene(view, 1200, 600));
            stage.show();
            long begun = System.nanoTime();
            new AnimationTimer() {
                private int frames;

                @Override
                public void handle(long now) {
                    view.pan(++frames % 40 < 20 ? 3 : -3, 0);
                    view.requestLayout();
                    if (System.nanoTime() - begun < NANOS) return;
                    stop();
                    stage.close();
                    rate.complete(frames * 1e9 / NANOS);
                }
            }.start();
        });
        return rate.get();
    }
}
