package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.OperatingPoint;
import chaoslab.app.internal.task.RunContext;
import chaoslab.app.internal.task.Param;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.instruments.internal.files.FileProblems;
import chaoslab.protocol.internal.board.Role;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A file to analyse or, with none, what to measure. */
public record SampleOptions(
        @Param(help = "A waveform file or a run folder; with none, the bench is measured", positional = true)
        Optional<Path> file,

        FileOptions reading,

        @Param(help = "Clocks to measure", initial = "20000", min = 100, max = 1e7)
        int clocks,

        @Param(help = "Whose states to measure", initial = "drive")
        Role board,

        @Param(help = "Step the emulated boards with no instruments")
        boolean direct) {
    public void check(RunContext context) {
        if (file.isEmpty()) new Sampling(context, direct).check(conditions(context));
        else if (!Files.exists(file.get()))
            throw FileProblems.reading(
                    file.get(), new NoSuchFileException(file.get().toString()));
    }

    /** To take the samples, and to analyse them. */
    public double seconds(RunContext context) {
        return 1 + (file.isPresent() ? 0 : clocks / 2e4 + new Sampling(context, direct).seconds(conditions(context), clocks));
    }

    /** The states that a file or the bench shows. */
    public SampleSet states(RunContext context) {
        if (file.isPresent())
            return FileSource.open(context, file.get(), reading, States.signals(board))
                    .samples();
        context.progress("Capturing the states", 0);
        return new Sampling(context, direct)
                .takeWithFlaws(conditions(context), context.nextPoint(), clocks)
                .requireRunning();
    }

    /** What the bench shows: the first waveform, or with no instruments the states themselves. */
    public List<Segment> waveforms(RunContext context) {
        SampleSet samples = states(context);
        return direct ? samples.asSegments() : samples.waveforms();
    }

    private OperatingPoint conditions(RunContext context) {
        return direct ? States.conditions(context, board) : States.thatFit(context, board);
    }
}
