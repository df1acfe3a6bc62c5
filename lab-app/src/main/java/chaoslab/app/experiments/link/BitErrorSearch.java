package chaoslab.app.experiments.link;

import chaoslab.app.job.Command;
import chaoslab.app.job.CommandDeclaration;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.Task;
import chaoslab.app.job.TaskRequest;
import chaoslab.app.job.TaskResult;
import chaoslab.app.store.StoredRun;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.masking.LabelledBits;
import chaoslab.core.internal.masking.TrainedReceiver;
import chaoslab.core.signal.MapSamples;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the first wrong bits of a run of {@code ber} again, in its captures or in the file that it read. */
@Command(name = "errors", summary = "", example = "")
public final class BitErrorSearch implements Task {
    public static final int MOST = 100;

    private final StoredRun run;
    private final List<BitError> found = new ArrayList<>();

    public BitErrorSearch(StoredRun run) {
        this.run = run;
    }

    public List<BitError> found() {
        return List.copyOf(found);
    }

    @Override
    public TaskResult run(RunContext context) {
        Map<String, List<String>> options = new HashMap<>(run.parameters());
        if (!options.getOrDefault("direct", List.of()).isEmpty())
            throw new InvalidInputException(
                    "This run used no scope, so it kept no samples.", "Repeat it without direct.");
        options.putIfAbsent("file", List.of(run.path().toString()));
        TaskRequest request = new CommandDeclaration<>(Ber.class).request(options);
        Ber ber = (Ber) request.task();
        ber.stored(context, request.input(), ber.reading(), request.stated())
                .forEach(point -> point.count((stretch, detector) -> note(context, stretch, detector)));
        return new TaskResult(Map.of(), List.of(), List.of());
    }

    private void note(RunContext context, StoredBits.Stretch stretch, TrainedReceiver detector) {
        LabelledBits labelled = stretch.bits();
        if (found.size() == MOST) return;
        double[] figures = detector.statistics(labelled.line(), labelled.timing());
        BitSet decided = detector.decide(figures);
        BitError.Decisions decisions = new BitError.Decisions(
                stretch.capture(),
                stretch.whole(),
                timed(context, stretch.samples()),
                labelled,
                detector.threshold(),
                figures,
                decided);
        found.addAll(IntStream.range(labelled.from(), labelled.to())
                .filter(bit -> decided.get(bit) != labelled.sent().get(bit))
                .limit((long) MOST - found.size())
                .mapToObj(decisions::at)
                .toList());
    }

    /** Rows with no times were counted at the bench's clock. */
    private static MapSamples timed(RunContext context, MapSamples stretch) {
        return Double.isNaN(stretch.clockHz()) ? MapSamples.even(0, context.clockHz(), stretch.columns()) : stretch;
    }
}
