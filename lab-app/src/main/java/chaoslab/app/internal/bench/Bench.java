package chaoslab.app.internal.bench;

import static java.util.Objects.requireNonNull;

import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.app.internal.settings.Wiring;
import chaoslab.calibration.internal.record.Calibration;
import chaoslab.core.internal.error.UnsupportedBenchException;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.text.Unit;
import chaoslab.core.internal.waveform.ChannelError;
import chaoslab.core.internal.waveform.Segment;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.board.Board;
import chaoslab.instruments.internal.generator.Generator;
import chaoslab.instruments.internal.generator.Stimulus;
import chaoslab.instruments.internal.generator.VoltageLimits;
import chaoslab.instruments.internal.scope.Scope;
import chaoslab.instruments.internal.scope.ScopeSetup;
import chaoslab.instruments.internal.session.Identity;
import chaoslab.instruments.internal.session.InstrumentException;
import chaoslab.instruments.internal.session.Transcript;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.TelemetryChannel;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scope, generators and boards, real or virtual. Closing it switches every output off. Not thread-safe. */
public final class Bench implements AutoCloseable {
    final InstrumentSet instrumentSet;
    final StimulusRouter stimuli;
    final ProbeRouter probeRouter;
    final OperatorSteps operatorSteps;
    final Listener listener;
    final CaptureCost cost;
    private final BenchSettings settings;

    /** Hears what happens on the bench, and speaks for its operator. */
    public interface Listener {
        /** @param errors by which the raw capture's channels were then corrected */
        void captured(
                BlockSeed block, OperatingPoint conditions, long clocks, Segment capture, Map<String, ChannelError> errors);

        void retrying(InstrumentException fault);

        /** An instrument has been silent for a while. It may be told from any thread, as may a notice. */
        void waiting(String awaited);

        void notice(String text);

        /** The record that a replay has stored for this block, in place of the scope's. */
        Optional<Segment> stored(BlockSeed block);

        boolean attended();

        /** Returns once the operator has done all of these. */
        void ask(List<String> instructions);
    }

    /** One instrument as a run's record describes it. */
    public record Entry(
            String role, String maker, String model, String serial, String firmware, Map<String, String> settings) {
        /** What tells it from any other. */
        public String identity() {
            return model + " " + serial;
        }
    }

    private Bench(InstrumentSet instrumentSet, Endpoints endpoints, BenchSettings settings, VoltageLimits limits, Listener listener) {
        this.instrumentSet = instrumentSet;
        this.listener = listener;
        this.settings = settings;
        stimuli = new StimulusRouter(instrumentSet.generators, settings, limits);
        probeRouter = new ProbeRouter(Wiring.probes(settings), instrumentSet.boards);
        operatorSteps = new OperatorSteps(settings, probeRouter, listener, endpoints);
        cost = new CaptureCost(Optional.ofNullable(endpoints.byRole().get("scope")), emulated());
    }

    public static Bench open(Endpoints endpoints, BenchSettings settings, Transcript transcript, Listener listener) {
        VoltageLimits limits =
                new VoltageLimits(settings.get(BenchKeys.LIMIT_MIN, -5.0), settings.get(BenchKeys.LIMIT_MAX, 5.0));
        InstrumentSet instrumentSet = new InstrumentSet(endpoints.byRole(), settings, transcript);
        try {
            instrumentSet.connect(limits, listener);
            return new Bench(instrumentSet, endpoints, settings, limits, listener);
        } catch (RuntimeException failure) {
            try (instrumentSet) {
                throw failure;
            }
        }
    }

    /** Whether any instrument says that it is virtual. */
    public boolean emulated() {
        return instrumentSet.instruments().stream()
                .anyMatch(instrument -> instrument.scpi().identity().emulated());
    }

    /** Says what this bench lacks for {@code conditions}. It switches nothing on. */
    public void check(OperatingPoint conditions) {
        Scope scope = instrumentSet.scope();
        List<Signal> signals = probed(conditions);
        if (signals.size() > scope.channels()) {
            throw new UnsupportedBenchException(
                    "This job needs " + signals.size() + " channels ("
                            + signals.stream().map(Signal::label).collect(Collectors.joining(", "))
                            + "), and the scope has " + scope.channels() + ".",
                    "Use a four-channel scope.");
        }
        if (scope.topRate() < OperatingPoint.COARSE * conditions.clockHz())
            throw new UnsupportedBenchException(
                    "The scope is too slow for a clock of " + Unit.HERTZ.format(conditions.clockHz()) + ".",
                    "Lower clock.frequency.");
        for (Role role : conditions.boards()) {
            if (!instrumentSet.boards.containsKey(role) && !settings.passive(role))
                throw new UnsupportedBenchException(
                        "The bench has no " + role.label() + " board.",
                        "Give " + role.label()
                                + ".address in the bench file, or passive = true for a board with no processor.");
        }
        for (Role role : instrumentSet.boards.keySet()) {
            conditions.changed(role).keySet().stream()
                    .filter(parameter -> !BoardProtocol.PARAMETERS.containsKey(parameter))
                    .findFirst()
                    .ifPresent(fixed -> {
                        throw new UnsupportedBenchException(
                                "No command sets a board's " + fixed.key() + ".",
                                "Vary a gain, gamma or beta, or use --direct.");
                    });
        }
        Map<Wiring.Outlet, Stimulus> unused = stimuli.plan(conditions);
        operatorSteps.check(conditions, probeRouter.moves(signals, scope.channels()));
    }

    /** Whether {@link #check} would let it through. */
    public boolean can(OperatingPoint conditions) {
        try {
            check(conditions);
            return true;
        } catch (UnsupportedBenchException lacking) {
            return false;
        }
    }

    /** The most bits that the data generator's memory holds. */
    public int longestPattern() {
        return stimuli.dataGenerator().map(Generator::longestPattern).orElse(Integer.MAX_VALUE);
    }

    /** Whether these signals can be captured together with the probes where they are. */
    public boolean reaches(OperatingPoint conditions) {
        return probeRouter.reachable(probed(conditions), channels()).size()
                == probed(conditions).size();
    }

    public int channels() {
        return instrumentSet.scope().channels();
    }

    /** The clock first; but where no channel is left for it, it is found in the signals themselves. */
    List<Signal> probed(OperatingPoint conditions) {
        return isBlind(conditions) ? conditions.signals() : conditions.allSignals();
    }

    double sampleRate(OperatingPoint conditions) {
        double fewest = isBlind(conditions) ? OperatingPoint.BLIND : 0;
        return Math.max(conditions.samplesPerClock(), fewest) * conditions.clockHz();
    }

    private boolean isBlind(OperatingPoint conditions) {
        return conditions.allSignals().size() > channels();
    }

    public double clockSwing() {
        return stimuli.clock(settings.clockHz()).swing();
    }

    /** The most clocks that one capture holds. */
    public long longestCapture(OperatingPoint conditions) {
        return (long) (instrumentSet.scope().longestRecord(sampleRate(conditions)) * conditions.clockHz());
    }

    /** Captures for one point, the first of them with {@code firstBlock} as its seed. */
    public Acquisition captures(OperatingPoint conditions, BlockSeed firstBlock) {
        check(conditions);
        return new Acquisition(this, conditions, firstBlock);
    }

    /** From now on captures and levels are corrected by it. */
    public void use(Calibration calibration) {
        stimuli.calibration = calibration;
    }

    /**
     * One uncorrected record with the clock's channel first, and all the others on {@code signal}. The channels are named by their numbers.
     *
     * @param reach of the others' range about zero, in volts
     */
    public Segment everyChannelOn(Signal signal, double reach, OperatingPoint conditions, BlockSeed block, int clocks) {
        Acquisition usual = captures(conditions, block);
        Shutter shutter = new Shutter(this, conditions);
        int channels = instrumentSet.scope().channels();
        shutter.prepare(probeRouter.moves(List.of(Signal.CLK), channels));
        int clock =
                requireNonNull(probeRouter.reachable(List.of(Signal.CLK), channels).get(Signal.CLK));
        List<Integer> others = probeRouter.beside(clock, channels);
        shutter.prepare(probeRouter.movesTo(signal, others));
        ScopeSetup.Input trigger = usual.input(Signal.CLK, clock);
        Segment record = shutter.take(
                () -> {
                    probeRouter.pointAllAt(signal, clock);
                    return Stream.concat(
                                    Stream.of(new ScopeSetup.Input(
                                            Integer.toString(clock),
                                            clock,
                                            trigger.probe(),
                                            trigger.low(),
                                            trigger.high())),
                                    others.stream()
                                            .map(channel -> new ScopeSetup.Input(
                                                    channel.toString(),
                                                    channel,
                                                    probeRouter.attenuation(channel),
                                                    -reach,
                                                    reach)))
                            .toList();
                },
                clocks,
                block,
                true);
        listener.captured(block, conditions.takenFor(Purpose.CALIBRATION), clocks, record, Map.of());
        return record;
    }

    /** What the operator would be asked during the work that {@code checks} checks. The bench is of no use for measuring afterwards. */
    public List<String> dryRun(Runnable checks) {
        List<String> instructions = new ArrayList<>();
        operatorSteps.rehearsal = instructions;
        checks.run();
        return instructions;
    }

    /** A rough guess of the seconds that so many clocks take. */
    public double seconds(OperatingPoint conditions, double clocks) {
        double captures = Math.ceil(clocks / (double) Math.max(1, longestCapture(conditions)));
        double seconds = clocks / captures / conditions.clockHz();
        double bytes = probed(conditions).size() * instrumentSet.scope().bytes(sampleRate(conditions), seconds);
        return captures * cost.seconds(seconds, bytes);
    }

    public CaptureCost cost() {
        return cost;
    }

    /** Call it when the signals have shown the wiring to be as the bench file says. */
    public void confirmWiring() {
        operatorSteps.confirm();
    }

    /** Leaves the generators playing for these conditions. */
    public void hold(OperatingPoint conditions) {
        check(conditions);
        withRetries(() -> {
            new Shutter(this, conditions).start();
            return true;
        });
    }

    public boolean commands(Role board) {
        return instrumentSet.boards.containsKey(board);
    }

    /** Changes a commanded board's parameter until the board is reset. */
    public void trim(Role board, Parameter parameter, double value) {
        requireNonNull(instrumentSet.boards.get(board)).trim(parameter, value);
    }

    public double topSampleRate() {
        return instrumentSet.scope().topRate();
    }

    <T> T withRetries(Supplier<T> work) {
        return instrumentSet.withRetries(work, listener::retrying);
    }

    /** The parameters that a board reports, with nominal values for those that it cannot know. */
    public MapParameters reported(Role role) {
        Board board = instrumentSet.boards.get(role);
        MapParameters parameters = MapParameters.NOMINAL;
        if (board == null) return parameters;
        for (Parameter parameter : BoardProtocol.PARAMETERS.keySet())
            parameters = parameters.with(parameter, withRetries(() -> board.baseline(parameter)));
        return parameters;
    }

    /** The role that each commanded board has now, by its place on the bench. */
    public Map<Role, Role> roles() {
        Map<Role, Role> roles = new EnumMap<>(Role.class);
        instrumentSet.boards.forEach((place, board) -> roles.put(place, withRetries(board::role)));
        return roles;
    }

    public Map<Role, Map<TelemetryChannel, Double>> telemetry() {
        Map<Role, Map<TelemetryChannel, Double>> readings = new EnumMap<>(Role.class);
        instrumentSet.boards.forEach((role, board) -> readings.put(role, withRetries(board::telemetry)));
        return readings;
    }

    /** Asks no instrument, so it works after a fault too. */
    public List<Entry> inventory() {
        return instrumentSet.instruments().stream()
                .map(instrument -> {
                    Identity identity = instrument.scpi().identity();
                    return new Entry(
                            instrument.scpi().name(),
                            identity.maker(),
                            identity.model(),
                            identity.serial(),
                            identity.firmware(),
                            instrument.panel().readBack());
                })
                .sorted(Comparator.comparingInt(entry -> BenchKeys.ROLES.indexOf(entry.role)))
                .toList();
    }

    @Override
    public void close() {
        instrumentSet.close();
    }
}
