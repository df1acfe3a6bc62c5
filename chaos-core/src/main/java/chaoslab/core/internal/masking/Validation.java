package chaoslab.core.internal.masking;

import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.stats.ErrorCount;
import chaoslab.core.internal.text.StoredFormat;
import chaoslab.core.internal.text.Text;
import chaoslab.core.internal.text.Unit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What training found when it looked for its assumptions in the signal.
 *
 * @param errors among the training {@code bits}
 * @param pattern the name of the pattern that the bits follow
 * @param residual the rms volts by which a copy of the drive misses the last training bits; NaN with no copy
 * @param drive as the line shows it; null unless the receiver's copy predicts the line
 * @param reason why nothing that is counted with this receiver can be relied on
 */
@StoredFormat
public record Validation(
        long bits,
        long errors,
        String pattern,
        double residual,
        @Nullable LineModel drive,
        @Nullable String reason) {
    /** Captures differ in their odds of an error by less than this factor, with the data's edges and the pattern's density. */
    private static final double ODDS_RATIO = 3;
    /** The errors in a usual burst. */
    private static final double BURST_BITS = 2;
    /** Rates below this cannot be compared on the training bits. */
    private static final double SMALLEST_RATE = 1e-3;
    /** Captures differ in their residual by less than this factor. */
    private static final double RESIDUAL_RATIO = 2;

    /** @param training stretches in the order in which they were captured */
    static Validation of(
            BitSynchroniser assumed,
            BitPattern pattern,
            Receiver.Fit fit,
            List<LabelledBits> training,
            ErrorCount trained,
            double noise,
            Progress progress) {
        LabelledBits longest = training.stream()
                .reduce((best, next) -> next.bits() >= best.bits() ? next : best)
                .orElseThrow();
        LineModel guess =
                assumed.guess().with(LineModel.AMPLITUDE, assumed.stated().amplitude());
        DataCheck data = new DataCheck(assumed, pattern);
        Optional<String> doubt = data.doubt(longest);
        String played = doubt.isPresent() ? pattern.toString() : data.patternOf(longest, progress);
        if (doubt.isEmpty() && longest.probed()) doubt = LevelCheck.ofProbe(guess, longest.probe());
        Receiver receiver = assumed.type().algorithm();
        if (!receiver.readsLineAlone())
            return new Validation(
                    trained.trials(),
                    trained.errors(),
                    played,
                    Double.NaN,
                    null,
                    doubt.or(() -> new LevelCheck(guess, longest).doubt()).orElse(null));
        KnownLine line = KnownLine.endOf(longest, fit.drive(), receiver);
        DriveCheck check = new DriveCheck(guess, fit.drive(), line);
        doubt = doubt.or(() -> check.doubt(noise / guess.cable().passed(1)));
        if (doubt.isEmpty() && !longest.probed()) doubt = timingDoubt(trained, data.roughErrors(longest, fit.drive()));
        LineModel drive = check.predicts() ? receiver.measuredDrive(fit, training) : null;
        if (doubt.isEmpty() && drive != null) doubt = check.amplitudeDoubt(drive);
        double residual = Predictions.of(0, line.residuals(fit.drive())).residual();
        return new Validation(trained.trials(), trained.errors(), played, residual, drive, doubt.orElse(null));
    }

    /** A search through the line needs the bits' edges to within a clock, and the plain detector does not. */
    private static Optional<String> timingDoubt(ErrorCount trained, ErrorCount rough) {
        if (!isWorse(trained, rough)) return Optional.empty();
        return Optional.of(Text.format(
                "The trained receiver errs at a rate of %.2g, and a plain detector at %.2g, so the bit timing was not recovered well. Probe the data.",
                trained.rate(), rough.rate()));
    }

    /** What was learnt from the training bits must also hold for the counted ones. */
    Optional<String> errorRateDoubt(ErrorStatistics tally) {
        // The count's own interval would grow with the very change that is looked for.
        ErrorCount counted = new ErrorCount(tally.bits(), tally.errors(), BURST_BITS);
        ErrorCount trained = new ErrorCount(bits, errors, BURST_BITS);
        if (!isWorse(counted, trained) && !isWorse(trained, counted)) return Optional.empty();
        return Optional.of(Text.format(
                "The training does not predict the counted bits: its error rate was %.2g, and theirs is %.2g. The link or a probe changed during the record.",
                trained.rate(), counted.rate()));
    }

    Optional<String> residualDoubt(double unseen, double amplitude) {
        if (!(unseen > RESIDUAL_RATIO * residual + DriveCheck.HARMLESS * Math.abs(amplitude))) return Optional.empty();
        return Optional.of(Text.format(
                "The fit of the drive does not predict the counted bits: its residual was %s in training, and is %s there. The link changed, or the record is too short.",
                Unit.VOLT.format(residual, 2), Unit.VOLT.format(unseen, 2)));
    }

    private static boolean isWorse(ErrorCount one, ErrorCount other) {
        double allowed = Math.max(SMALLEST_RATE, other.high());
        return one.low() * (1 - allowed) > ODDS_RATIO * allowed * (1 - one.low());
    }
}
