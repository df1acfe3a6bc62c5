package chaoslab.app.experiments.link;

import chaoslab.app.job.RunContext;
import chaoslab.app.samples.FileSource;
import chaoslab.core.error.InvalidInputException;
import chaoslab.core.error.UnusableSignalException;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.BitSynchroniser;
import chaoslab.core.internal.masking.ErrorStatistics;
import chaoslab.core.internal.masking.LabelledBits;
import chaoslab.core.internal.masking.LineModel;
import chaoslab.core.internal.masking.RateCheck;
import chaoslab.core.internal.masking.TrainedReceiver;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Counts the errors in a file, after training on its first half at most. */
record RecordedLink(RunContext context, Ber job, Path file, BitErrorSearch.Observer observer) {
    /** A shorter stretch between two gaps shows no timing. */
    private static final int FEWEST_BITS = 4;
    /** How far a scope's timebase and a typed rate may leave a whole number of clocks. */
    static final double MEASURED_RATE = 2e-3;

    BerSection.Counted count(BitPattern pattern) {
        if (job.amplitude().size() > 1 || job.setup().direct())
            throw new InvalidInputException(
                    "A file holds one point, so there is nothing to sweep or simulate.",
                    "Leave out the list and --direct, or the file.");
        Signal[] needed =
                job.receiver().readsLineAlone() ? new Signal[] {Signal.W} : new Signal[] {Signal.W, Signal.WR};
        SampleSet samples = FileSource.open(context, file, job.reading(), List.of(needed), true)
                .samples();
        if (!samples.has(needed))
            throw new InvalidInputException(
                    file + " lacks w or wr; it has " + String.join(", ", samples.names()) + ".",
                    "Name them with --map w=CH2,wr=CH3,data=CH4. The sequence and kalman receivers need only w.");

        if (samples.linkInvalidatedBy().isPresent())
            throw samples.linkInvalidatedBy().get().refusal();
        double clockHz = Double.isNaN(samples.rateHz()) ? context.clockHz() : samples.rateHz();
        double clocksPerBit = clockHz / job.setup().rate();
        MaskedLink.checkRate(clocksPerBit, job.receiver(), MEASURED_RATE);
        double amplitude = samples.has(Signal.DATA)
                ? BitSynchroniser.amplitude(samples.joined(Signal.DATA))
                : job.amplitude().get(0);
        Optional<MapParameters> calibrated = context.calibration().board(Role.DRIVE);
        MapParameters drive = calibrated.orElse(MapParameters.NOMINAL);
        BitSynchroniser synchroniser = new BitSynchroniser(
                job.setup().noProbe(),
                job.receiver(),
                clocksPerBit,
                LineModel.of(
                        drive, drive.settling(clockHz), amplitude, job.setup().mixing() == Mixing.LOOP));
        List<MapSamples> stretches = samples.stretches().stream()
                .filter(stretch -> samples.stretches().size() == 1 || stretch.count() > FEWEST_BITS * clocksPerBit)
                .toList();
        List<LabelledBits> labelledStretches = stretches.stream()
                .map(stretch -> synchroniser.labelled(stretch, pattern))
                .toList();
        long all = labelledStretches.stream().mapToLong(LabelledBits::bits).sum();
        if (all < 20)
            throw new UnusableSignalException(
                    file + " shows " + all + " bits, too few to train on and to count.",
                    "Give a longer record, and check --rate and the data column.");
        RateCheck.of(labelledStretches, pattern, job.setup().rate(), context);
        long trainingBits = Math.min(MaskedLink.trainingBits(clocksPerBit), all / 2);
        TrainedReceiver detector = synchroniser.train(
                job.setup().rule(job.receiver()),
                between(labelledStretches, 0, trainingBits).stream()
                        .filter(part -> part.bits() > 0)
                        .toList(),
                calibrated.isPresent());
        long wanted = job.bits().orElse(all);
        if (job.bits().isPresent() && wanted > all - trainingBits)
            context.notice(Text.format(
                    "The file holds only %,d bits besides the %,d for training.", all - trainingBits, trainingBits));
        List<LabelledBits> counted = between(labelledStretches, trainingBits, trainingBits + wanted);
        ErrorStatistics tally = ErrorStatistics.NONE;
        for (int i = 0; i < counted.size(); i++) {
            if (counted.get(i).bits() == 0) continue;
            tally = tally.plus(detector.count(counted.get(i)));
            observer.counted(String.valueOf(file.getFileName()), samples, stretches.get(i), counted.get(i), detector);
        }
        return new BerSection.Counted(amplitude, detector, tally, trainingBits);
    }

    private static List<LabelledBits> between(List<LabelledBits> labelledStretches, long from, long to) {
        List<LabelledBits> parts = new ArrayList<>();
        long before = 0;
        for (LabelledBits labelled : labelledStretches) {
            parts.add(labelled.first(Math.max(0, to - before)).after((int) Math.max(0, from - before)));
            before += labelled.bits();
        }
        return parts;
    }
}
