package chaoslab.app.gui;

import chaoslab.app.gui.viewer.CaptureView;
import chaoslab.app.job.TaskRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** How one tab leads to another. */
interface Navigation {
    void view(CaptureView capture);

    /** A waveform file or a run's captures. */
    void view(Path path);

    /** Fills that command's form. */
    void offer(String command, Map<String, List<String>> given);

    /** Queues it and shows its results. */
    void start(TaskRequest request);
}
