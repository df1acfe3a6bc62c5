package chaoslab.app.gui.viewer;

import chaoslab.app.job.Command;
import chaoslab.app.job.Input;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskResult;
import chaoslab.app.samples.FileOptions;
import chaoslab.app.samples.FileSource;
import chaoslab.app.samples.StoredPoint;
import chaoslab.app.store.CaptureEntry;
import chaoslab.app.store.StoredRun;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.error.LabException;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Segment;
import chaoslab.instruments.internal.files.CaptureMetadata;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one segment of a file, or the first capture of a run, and lists the others. */
@Command(name = "open", summary = "", example = "")
public final class OpenCapture implements Task {
    private final Place asked;
    private final List<Place> places = new ArrayList<>();
    private @Nullable CaptureView capture;

    public OpenCapture(Place asked) {
        this.asked = asked;
    }

    public List<Place> places() {
        return List.copyOf(places);
    }

    public Optional<CaptureView> capture() {
        return Optional.ofNullable(capture);
    }

    @Override
    public TaskResult run(RunContext context) {
        if (Input.of(asked.file()) instanceof Input.FromRun from) places.addAll(captures(from.run()));
        Path file = places.isEmpty() ? asked.file() : places.get(0).file();
        FileSource source = FileSource.open(context, file, FileOptions.NONE, FileSource.Wanted.ALL);
        int count = source.segments().size();
        if (places.isEmpty())
            IntStream.range(0, count)
                    .forEach(segment ->
                            places.add(new Place(file, segment, "segment " + (segment + 1) + " of " + count)));
        int index = Math.min(asked.segment(), count - 1);
        Segment segment = source.segments().get(index);
        List<String> problems = new ArrayList<>();
        Notes notes = attempt(() -> Notes.read(file, index), Notes.NONE, "No notes: ", problems);
        List<MapSamples> stretches = attempt(() -> stretches(source, segment), List.of(), "No map samples: ", problems);
        capture = CaptureView.of(
                        String.valueOf(file.getFileName()),
                        segment,
                        stretches,
                        new CaptureMetadata(context.emulated(), source.conditions()))
                .from(places.get(index), notes, problems);
        return new TaskResult(Map.of(), List.of(), List.of());
    }

    private static List<Place> captures(StoredRun run) {
        List<Place> kept = StoredPoint.all(run).stream()
                .flatMap(point -> point.captures().stream()
                        .filter(CaptureEntry::kept)
                        .map(capture ->
                                new Place(point.file(capture), 0, point.inWords() + ", block " + capture.block())))
                .toList();
        if (kept.isEmpty())
            throw new InvalidInputException(
                    run.path() + " holds no captures.", "Choose a run that was taken through a scope.");
        return kept;
    }

    private static List<MapSamples> stretches(FileSource source, Segment segment) {
        if (Double.isNaN(segment.interval())) return List.of();
        Segment shown = segment.first(Math.min(segment.length(), CaptureView.MOST_SAMPLES));
        return source.with(shown).extracted().map(SampleSet::stretches).orElse(List.of());
    }

    /** A trace is most wanted when it cannot be analysed, so a stage that fails only says why. */
    private static <T> T attempt(Supplier<T> stage, T otherwise, String opening, List<String> problems) {
        try {
            return stage.get();
        } catch (LabException refusal) {
            problems.add(opening + refusal.problem() + " " + refusal.remedy());
            return otherwise;
        }
    }
}
