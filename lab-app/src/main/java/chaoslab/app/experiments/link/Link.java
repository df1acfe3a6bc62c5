package chaoslab.app.experiments.link;

import chaoslab.app.job.RunContext;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.core.error.UnsupportedBenchException;
import chaoslab.core.internal.conditions.Condition;
import chaoslab.core.internal.conditions.Conditions;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.BitSynchroniser;
import chaoslab.core.internal.masking.LabelledBits;
import chaoslab.core.internal.masking.LineModel;
import chaoslab.core.internal.masking.ReceiverType;
import chaoslab.core.internal.masking.ThresholdRule;
import chaoslab.core.internal.masking.TrainedReceiver;
import chaoslab.core.internal.masking.Validation;
import chaoslab.core.internal.text.NameParser;
import chaoslab.core.internal.text.Text;
import chaoslab.core.signal.MapSamples;
import chaoslab.protocol.internal.board.Role;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A receiver on a link whose conditions are known. It checks, labels and trains in one way, wherever the samples come from. */
public final class Link {
    /** A rate such as 166.667 kbps is taken for the whole number of clocks that it means. */
    static final double TYPED_RATE = 1e-5;

    /** How far a scope's timebase and a typed rate may leave a whole number of clocks. */
    static final double MEASURED_RATE = 2e-3;

    private static final int TRAINING_BITS = 12_000;
    private static final int TRAINING_CLOCKS = 2_000_000;
    private static final int FEWEST_CLOCKS_PER_BIT = 2;
    private static final int MOST_CLOCKS_PER_BIT = 20_000;

    private final RunContext context;
    private final Reception reception;
    private final Conditions conditions;
    private final KeySource given;
    private BitSynchroniser synchroniser;
    private boolean searches;

    /** Where a receiver's copy of the drive got its key. */
    enum KeySource {
        BOARD,
        CALIBRATION,
        LINE
    }

    /**
     * The drive's parameters are those of the job's calibration, or else of the captures' own, or else those that it reported.
     *
     * @param reported is asked only for a receiver that has its own copy of the drive; empty if the board cannot say
     */
    Link(
            RunContext context,
            Reception reception,
            Conditions conditions,
            double clocksPerBit,
            Optional<Calibration> own,
            Supplier<Optional<MapParameters>> reported) {
        this.context = context;
        this.reception = reception;
        this.conditions = conditions;
        Optional<MapParameters> measured = context.calibration()
                .board(Role.DRIVE)
                .or(() -> own.flatMap(calibration -> calibration.board(Role.DRIVE)));
        Optional<MapParameters> known =
                measured.or(() -> reception.receiver().readsLineAlone() ? reported.get() : Optional.empty());
        given = measured.isPresent() ? KeySource.CALIBRATION : known.isPresent() ? KeySource.BOARD : KeySource.LINE;
        searches = reception.receiver().readsLineAlone();
        MapParameters drive = known.orElse(MapParameters.NOMINAL);
        LineModel guess = LineModel.of(
                drive,
                drive.settling(conditions.number(Condition.CLOCK)),
                conditions.number(Condition.AMPLITUDE),
                conditions.hasDataInLoop());
        synchroniser = new BitSynchroniser(
                reception.noProbe(), reception.type(), conditions.number(Condition.CLOCK), clocksPerBit, guess);
    }

    /** The paper's receiver on a link whose data is probed. */
    public static Link ofPaper(RunContext context, Conditions conditions) {
        Reception energy = new Reception(ReceiverType.ENERGY, ThresholdRule.GAUSSIAN, false);
        return new Link(context, energy, conditions, clocksPerBit(conditions), Optional.empty(), Optional::empty);
    }

    static double clocksPerBit(Conditions conditions) {
        return conditions.number(Condition.CLOCK) / conditions.number(Condition.RATE);
    }

    static boolean isWhole(double clocksPerBit, double tolerance) {
        return Math.abs(clocksPerBit / Math.rint(clocksPerBit) - 1) < tolerance;
    }

    Conditions conditions() {
        return conditions;
    }

    BitSynchroniser synchroniser() {
        return synchroniser;
    }

    /** The first samples that it is given show whether the key and the cable are the stated ones. If not, they are searched for. */
    BitSynchroniser acquired(MapSamples samples) {
        if (searches) synchroniser = synchroniser.acquired(samples, conditions.number(Condition.NOISE, 0), context);
        searches = false;
        return synchroniser;
    }

    /** Null for a receiver with no copy of the drive, or with one that failed. */
    @Nullable
    String keySource(TrainedReceiver trained) {
        Validation validation = trained.validation();
        LineModel found = validation == null ? null : validation.drive();
        if (found == null) return null;
        return NameParser.label(found.hasKeyOf(synchroniser.stated()) ? given : KeySource.LINE);
    }

    double clocksPerBit() {
        return synchroniser.clocksPerBit();
    }

    int trainingBits() {
        return (int) Math.min(TRAINING_BITS, TRAINING_CLOCKS / clocksPerBit());
    }

    /** @param tolerance {@link #TYPED_RATE} or {@link #MEASURED_RATE} */
    void checkRate(double tolerance) {
        double clocks = clocksPerBit();
        String length = "A bit would last " + Text.significant(clocks, 4) + " clocks, and it must last ";
        if (reception.receiver().needsDataInStep(clocks)) {
            if (!isWhole(clocks, tolerance))
                throw new UnsupportedBenchException(
                        length + "exactly one, two or three, or else four or more.",
                        "Change --rate or clock.frequency.");
        } else if (!(clocks >= FEWEST_CLOCKS_PER_BIT && clocks <= MOST_CLOCKS_PER_BIT)) {
            throw new UnsupportedBenchException(
                    length + "from two clocks to 20,000.",
                    "Change --rate or clock.frequency."
                            + (clocks < FEWEST_CLOCKS_PER_BIT ? " The kalman receiver takes one bit a clock." : ""));
        }
    }

    public LabelledBits labelled(MapSamples samples, BitPattern pattern) {
        return synchroniser.labelled(samples, pattern);
    }

    /** The receiver carries what was found when the conditions were looked for in the signal. */
    public TrainedReceiver train(List<LabelledBits> stretches, BitPattern pattern) {
        return synchroniser.train(
                reception.rule(),
                stretches,
                pattern,
                given == KeySource.CALIBRATION,
                conditions.number(Condition.NOISE, 0),
                context);
    }
}
