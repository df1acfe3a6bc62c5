package chaoslab.app.internal.bench;

import chaoslab.calibration.internal.record.VerticalRange;
import chaoslab.core.internal.error.UnusableSignalException;
import chaoslab.core.internal.extraction.SampleExtractor;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.inspection.Capture;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.internal.waveform.CodeTrace;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.core.internal.waveform.Trace;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.instruments.internal.scope.ScopeSetup;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Successive captures under one set of conditions. They come in calibrated volts, on a range that does not clip. */
public final class Acquisition {
    private static final int MOST_WIDENINGS = 5;

    private static final double STATE_SWING = 2.1;
    private static final double SUM_SWING = 4.3;
    private static final double CLOCK_TOLERANCE = 0.02;

    private final Bench bench;
    private final OperatingPoint conditions;
    private final Map<Signal, Integer> widenings = new EnumMap<>(Signal.class);
    private final List<Signal> probed;
    private BlockSeed block;

    /** A record, and one value a clock from it. */
    public record Acquired(Segment waveform, MapSamples samples) {
        /** No more than so many clocks of it. */
        public Capture first(long clocks) {
            return new Capture(samples, Optional.of(waveform)).slice(0, (int) Math.min(clocks, samples.count()));
        }
    }

    /**
     * A record taken whatever the state of the clock.
     *
     * @param clipped the signals that did not fit the range they should need
     */
    public record UntriggeredCapture(Segment waveform, Map<Signal, ScopeSetup.Input> inputs, Set<Signal> clipped) {}

    Acquisition(Bench bench, OperatingPoint conditions, BlockSeed firstBlock) {
        this.bench = bench;
        this.conditions = conditions;
        block = firstBlock;
        probed = bench.probed(conditions);
    }

    /** One capture of about {@code clocks} clocks, or of as many as the scope holds. */
    public Acquired next(long clocks) {
        Segment waveform = record(clocks, true, conditions.signals());
        return new Acquired(waveform, extract(waveform));
    }

    public UntriggeredCapture captureUntriggered(long clocks) {
        Segment waveform = record(clocks, false, probed);
        return new UntriggeredCapture(
                waveform,
                inputs(bench.probeRouter.reachable(probed, bench.instrumentSet.scope().channels())),
                Set.copyOf(widenings.keySet()));
    }

    private Segment record(long clocks, boolean triggered, List<Signal> unclipped) {
        int channels = bench.instrumentSet.scope().channels();
        Shutter shutter = new Shutter(bench, conditions);
        shutter.prepare(bench.probeRouter.moves(probed, channels));
        Segment raw;
        do {
            raw = shutter.take(
                    () -> List.copyOf(
                            inputs(bench.probeRouter.connect(probed, channels)).values()),
                    clocks,
                    block,
                    triggered);
        } while (widenClipped(raw, unclipped));
        Map<String, ChannelError> errors = new TreeMap<>();
        inputs(bench.probeRouter.reachable(probed, channels))
                .forEach((signal, input) -> errors.put(
                        signal.label(),
                        bench.stimuli.calibration.channel(
                                input.channel(), VerticalRange.nearest((input.high() - input.low()) / 2))));
        errors.values().removeIf(ChannelError.NONE::equals);
        bench.listener.captured(block, conditions, clocks, raw, errors);
        block = block.next();
        Map<String, Trace> corrected = new LinkedHashMap<>(raw.channels());
        double interval = raw.interval();
        corrected.replaceAll(
                (name, trace) -> errors.getOrDefault(name, ChannelError.NONE).correct(trace, interval));
        return new Segment(raw.start(), interval, corrected);
    }

    private Map<Signal, ScopeSetup.Input> inputs(Map<Signal, Integer> channels) {
        Map<Signal, ScopeSetup.Input> inputs = new LinkedHashMap<>();
        for (Signal signal : probed) inputs.put(signal, input(signal, Objects.requireNonNull(channels.get(signal))));
        return inputs;
    }

    ScopeSetup.Input input(Signal signal, int channel) {
        Stimulus.Clock clock = bench.stimuli.clock(conditions.clockHz());
        double amplitude = conditions.data().map(Stimulus.Data::high).orElse(0.0);
        double centre =
                signal == Signal.CLK ? (clock.low() + clock.high()) / 2 : signal == Signal.DATA ? amplitude / 2 : 0;
        double swing = switch (signal) {
            case CLK -> clock.high() - clock.low();
            case DATA -> Math.max(amplitude, 0.02);
            case W -> SUM_SWING + amplitude + 4 * conditions.noise();
            case WR -> SUM_SWING;
            default -> STATE_SWING;
        };
        ScopeSetup.Input input = new ScopeSetup.Input(
                signal.label(), channel, bench.probeRouter.attenuation(channel), centre - swing, centre + swing);
        for (int i = 0; i < widenings.getOrDefault(signal, 0); i++) input = input.widened();
        return input;
    }

    private boolean widenClipped(Segment waveform, List<Signal> signals) {
        List<Signal> clipped = signals.stream()
                .filter(signal -> clips(signal, waveform.channel(signal.label())))
                .toList();
        for (Signal signal : clipped) {
            if (widenings.merge(signal, 1, Integer::sum) > MOST_WIDENINGS) {
                throw new UnusableSignalException(
                        signal.label() + " clips even on a range " + (1 << MOST_WIDENINGS)
                                + " times as wide as it should need.",
                        "Check its probe's factor against the bench file.");
            }
        }
        return !clipped.isEmpty();
    }

    /** A converter may end sooner than its driver believes. A board that saturates looks the same, so that is tried once. */
    private boolean clips(Signal signal, Trace trace) {
        if (trace.clipped() > 0) return true;
        boolean untried =
                !widenings.containsKey(signal) && !bench.instrumentSet.scope().scpi().answersOnly();
        return untried
                && signal != Signal.CLK
                && signal != Signal.DATA
                && trace instanceof CodeTrace codes
                && codes.pilesUp();
    }

    private MapSamples extract(Segment waveform) {
        MapSamples samples = probed.contains(Signal.CLK) ? withClock(waveform) : blind(waveform);
        if (Math.abs(samples.clockHz() / conditions.clockHz() - 1) > CLOCK_TOLERANCE) {
            throw new UnusableSignalException(
                    "The clock runs at " + Unit.HERTZ.format(samples.clockHz()) + ", not at "
                            + Unit.HERTZ.format(conditions.clockHz()) + ".",
                    "Set clock.frequency to the frequency that the boards really get.");
        }
        return samples;
    }

    private static MapSamples withClock(Segment waveform) {
        return SampleExtractor.withClock(waveform, Signal.CLK.label())
                .filter(found -> found.count() > 0)
                .orElseThrow(() -> new UnusableSignalException(
                        "The clk channel shows no steady clock.",
                        "Check that its probe is on the clock, and not swapped with another."));
    }

    private static MapSamples blind(Segment waveform) {
        return SampleExtractor.blind(waveform)
                .filter(found -> found.count() > 0)
                .orElseThrow(() -> new UnusableSignalException(
                        "No clock can be found in the steps of "
                                + String.join(" and ", waveform.channels().keySet())
                                + ", and the scope has no channel left for it.",
                        "Check that the boards run and that the probes are on them; or lower the clock or the noise."));
    }
}
