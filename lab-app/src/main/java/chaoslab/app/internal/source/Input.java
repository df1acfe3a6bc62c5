package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.task.Lab;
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
public record Input(
        @Param(help = "A waveform file or a run folder; with none, the bench is measured", positional = true)
        Optional<Path> file,

        FileOptions reading,

        @Param(help = "Clocks to measure", initial = "20000", min = 100, max = 1e7)
        int clocks,

        @Param(help = "Whose states to measure", initial = "drive")
        Role board,

        @Param(help = "Step the emulated boards with no instruments")
        boolean direct) {
    public void check(Lab lab) {
        if (file.isEmpty()) new Sampling(lab, direct).check(conditions(lab));
        else if (!Files.exists(file.get()))
            throw FileProblems.reading(
                    file.get(), new NoSuchFileException(file.get().toString()));
    }

    /** To take the samples, and to analyse them. */
    public double seconds(Lab lab) {
        return 1 + (file.isPresent() ? 0 : clocks / 2e4 + new Sampling(lab, direct).seconds(conditions(lab), clocks));
    }

    /** The states that a file or the bench shows. */
    public Samples states(Lab lab) {
        if (file.isPresent())
            return FileSource.open(lab, file.get(), reading, States.signals(board))
                    .samples();
        lab.progress("Capturing the states", 0);
        return new Sampling(lab, direct)
                .takeWithFlaws(conditions(lab), lab.nextPoint(), clocks)
                .requireAlive();
    }

    /** What the bench shows: the first waveform, or with no instruments the states themselves. */
    public List<Segment> waveforms(Lab lab) {
        Samples samples = states(lab);
        return direct ? samples.asSegments() : samples.waveforms();
    }

    private Conditions conditions(Lab lab) {
        return direct ? States.conditions(lab, board) : States.thatFit(lab, board);
    }
}
