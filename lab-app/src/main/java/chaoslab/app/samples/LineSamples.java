package chaoslab.app.samples;

import chaoslab.app.job.RunContext;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.masking.BlindFit;
import chaoslab.core.internal.masking.BlindSearch;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.bench.OperatingPoint;
import chaoslab.instruments.internal.bench.SampleSource;
import chaoslab.protocol.internal.board.Role;
import java.util.Optional;
import java.util.stream.Stream;

/** The line alone, for the analyses that fit the drive to it. */
public final class LineSamples {
    private LineSamples() {}

    /** Whether the bench is to show a board's output in place of its states, for lack of channels or of probes. */
    public static boolean standsIn(SampleSource source) {
        return source.channels() < HyperchaoticMap.STATES || source.hasOnly(Signal.W);
    }

    public static OperatingPoint conditions(double clockHz, Role board) {
        return OperatingPoint.of(clockHz, OperatingPoint.FINE, output(board)).runningAlone(board);
    }

    /** The board's output or the only channel, unless the board's states are there too. */
    public static Optional<SampleSet> among(SampleSet samples, Role board) {
        if (samples.has(board.states().toArray(Signal[]::new))) return Optional.empty();
        if (samples.has(output(board)))
            return Optional.of(samples.select(output(board).label()));
        boolean unnamed = Stream.of(Signal.values()).noneMatch(samples::has);
        return Optional.of(samples).filter(all -> unnamed && all.names().size() == 1);
    }

    /** The longest stretch of its one channel. */
    public static double[] volts(SampleSet line) {
        return SampleSource.longestStretch(line).column(line.names().get(0));
    }

    /** Rows with no times are taken to come at the bench's clock. */
    public static double clockHz(RunContext context, SampleSet line) {
        return Double.isNaN(line.rateHz()) ? context.clockHz() : line.rateHz();
    }

    /** Empty if the line is not this map's. */
    public static Optional<BlindFit> fit(RunContext context, SampleSet line) {
        context.progress("Searching for the key", 0);
        return BlindSearch.of(MapParameters.NOMINAL, clockHz(context, line), volts(line));
    }

    private static Signal output(Role board) {
        return board == Role.DRIVE ? Signal.W : Signal.WR;
    }
}
