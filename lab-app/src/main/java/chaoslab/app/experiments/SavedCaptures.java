package chaoslab.app.experiments;

import chaoslab.app.experiments.sync.Sync;
import chaoslab.app.job.RunContext;
import chaoslab.app.job.TaskResult;
import chaoslab.app.samples.FileOptions;
import chaoslab.app.samples.FileSource;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Segment;
import chaoslab.core.signal.Signal;
import chaoslab.core.signal.Trace;
import chaoslab.protocol.internal.board.Role;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;

/** Works out from their columns what each of a lab's own files can show, and analyses it so. */
final class SavedCaptures {
    private static final List<Signal> PAIR = List.of(Signal.Z, Signal.ZR);
    private static final List<Signal> LINK = List.of(Signal.W, Signal.WR);
    private static final double SMALLEST_DATA = 1e-3;

    private final RunContext context;
    private final FileOptions reading;
    private final List<Path> states = new ArrayList<>();
    private final List<Path> pairs = new ArrayList<>();
    private final List<Path> links = new ArrayList<>();

    SavedCaptures(RunContext context, List<Path> files, FileOptions reading) {
        this.context = context;
        this.reading = reading;
        files.stream().distinct().forEach(this::sort);
    }

    List<TaskResult> analyse(Characterize job) {
        List<TaskResult> parts = new ArrayList<>();
        only(states, "the exponents")
                .ifPresent(file -> parts.addAll(Characterize.ofStates(
                        context, samples(file, Role.DRIVE.states(), false).requireRunning(), Optional.empty())));
        if (!pairs.isEmpty())
            parts.add(Sync.ofCaptures(
                    context,
                    noiseLevels(job),
                    pairs.stream().map(file -> samples(file, PAIR, true)).toList()));
        only(links, "the error rate")
                .ifPresent(file -> parts.add(job.ber().ofFile(file, reading).run(context)));
        return parts;
    }

    private void sort(Path file) {
        if (Files.isDirectory(file))
            throw new InvalidInputException(
                    file + " is a folder.", "Give waveform files. A run's own are in its captures folder.");
        Segment columns =
                FileSource.open(context, file, reading, List.of()).segments().get(0);
        Set<String> names = columns.channels().keySet();
        Predicate<List<Signal>> has =
                signals -> signals.stream().map(Signal::label).allMatch(names::contains);
        boolean hasStates = has.test(Role.DRIVE.states());
        if (!hasStates && !has.test(PAIR) && !has.test(LINK))
            throw new InvalidInputException(
                    file + " has the columns " + String.join(", ", names) + ", which serve none of the analyses.",
                    "Name them in the file, or with --map: x, y and z for the exponents and the fit; z and zr for synchronisation; w, wr and data for the error rate.");
        if (hasStates) states.add(file);
        boolean carriesData = has.test(List.of(Signal.DATA)) && isOn(columns.channel(Signal.DATA.label()));
        // A 1 throws the response out of step on purpose, so a capture with data says nothing of synchronisation.
        if (has.test(PAIR) && !(carriesData && has.test(LINK))) pairs.add(file);
        boolean dataUnknown = !has.test(List.of(Signal.DATA)) && !hasStates && !has.test(PAIR);
        if (has.test(LINK) && (carriesData || dataUnknown)) links.add(file);
        else if (has.test(LINK))
            context.notice(file.getFileName() + " shows no data, so no error rate is counted from it.");
    }

    /** Data keeps away from its own mean, where noise gathers round it. */
    private static boolean isOn(Trace data) {
        double[] volts = data.read(0, (int) Math.min(data.length(), 1 << 22));
        double mean = StatUtils.mean(volts);
        double spread = Math.sqrt(StatUtils.variance(volts));
        return spread > SMALLEST_DATA
                && Arrays.stream(volts)
                                .filter(value -> Math.abs(value - mean) < spread / 3)
                                .count()
                        < volts.length / 8;
    }

    /** A file does not say what noise was injected; a list of one level for each file does. */
    private List<Double> noiseLevels(Characterize job) {
        if (job.noise().size() == pairs.size()) return job.noise();
        if (pairs.size() > 1)
            context.notice(
                    "The captures of z and zr are listed in their order. Give --noise one level for each, to plot them against it.");
        return Collections.nCopies(pairs.size(), 0.0);
    }

    private Optional<Path> only(List<Path> files, String use) {
        if (files.size() > 1)
            context.notice(files.size() + " files serve " + use + ", and the first is used: "
                    + files.get(0).getFileName() + ".");
        return files.stream().findFirst();
    }

    private SampleSet samples(Path file, List<Signal> signals, boolean keepsOthers) {
        return FileSource.open(context, file, reading, signals, keepsOthers).samples();
    }
}
