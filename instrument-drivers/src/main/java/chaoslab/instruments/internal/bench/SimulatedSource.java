package chaoslab.instruments.internal.bench;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.inspection.Capture;
import chaoslab.core.internal.inspection.Inspection;
import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.map.TransmissionLine;
import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.signal.Flaw;
import chaoslab.core.signal.MapSamples;
import chaoslab.core.signal.SampleSet;
import chaoslab.core.signal.Signal;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.BoardPair;
import chaoslab.protocol.internal.emulator.BoardSettings;
import chaoslab.protocol.internal.emulator.Circuit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/** What a perfect scope would find on emulated boards. Any number of threads may use it at once. */
public record SimulatedSource(Circuit drive, Circuit response, TransmissionLine line, Progress progress)
        implements SampleSource {
    private static final int LONGEST = 1 << 18;
    private static final double CLOCKS_A_SECOND = 2e7;

    @Override
    public void check(OperatingPoint conditions) {
        for (Role role : Role.values()) board(role, conditions);
    }

    @Override
    public boolean reaches(OperatingPoint conditions) {
        return true;
    }

    @Override
    public int channels() {
        return Signal.values().length;
    }

    @Override
    public OptionalDouble topSampleRate() {
        return OptionalDouble.empty();
    }

    @Override
    public int longestPattern() {
        return Integer.MAX_VALUE;
    }

    @Override
    public long longest(OperatingPoint conditions) {
        return LONGEST;
    }

    @Override
    public double seconds(OperatingPoint conditions, double clocks) {
        return clocks / CLOCKS_A_SECOND;
    }

    @Override
    public MapParameters reported(Role board) {
        MapParameters reported = MapParameters.NOMINAL;
        for (Parameter parameter : BoardProtocol.PARAMETERS.keySet())
            reported = reported.with(parameter, baseline(board).get(parameter));
        return reported;
    }

    @Override
    public MapParameters baseline(Role board) {
        return circuit(board).parameters();
    }

    @Override
    public SampleSet oneCapture(OperatingPoint conditions, BlockSeed seed, long clocks) {
        return takeWithFlaws(conditions, seed, (int) Math.min(clocks, LONGEST));
    }

    @Override
    public SampleSet takeWithFlaws(OperatingPoint conditions, BlockSeed seed, int clocks) {
        SampleSet samples = Inspection.of(
                List.of(new Capture(step(conditions, seed, clocks), Optional.empty())), Inspection.Origin.DIRECT);
        samples.flaws().stream()
                .filter(flaw -> flaw.effect() != Flaw.Effect.DEAD)
                .forEach(progress::notice);
        return samples;
    }

    public BoardSettings board(Role place, OperatingPoint conditions) {
        Circuit circuit = circuit(place);
        for (Map.Entry<Parameter, Double> change : conditions.changed(place).entrySet())
            circuit = circuit.with(circuit.parameters().with(change.getKey(), change.getValue()));
        return new BoardSettings(
                circuit,
                conditions.roleOf(place),
                conditions.mixing(),
                conditions.boards().contains(place),
                false);
    }

    private Circuit circuit(Role place) {
        return place == Role.DRIVE ? drive : response;
    }

    /** The data starts anywhere, as a generator's does. */
    private MapSamples step(OperatingPoint conditions, BlockSeed seed, int clocks) {
        BoardPair boards = new BoardPair(
                board(Role.DRIVE, conditions), board(Role.RESPONSE, conditions), line, conditions.clockHz(), seed);
        DoubleSupplier noise = conditions.noise() == 0
                ? () -> 0
                : conditions.noiseShape().stream(
                        conditions.clockHz(), BoardPair.LEAD_IN + clocks, seed.stream("noise"));
        IntToDoubleFunction data = conditions
                .data()
                .<IntToDoubleFunction>map(bits -> {
                    double start = seed.stream("data").uniform(0, bits.pattern().length());
                    return n -> bits.pattern().at((long) Math.floor(start + n * bits.bitRate() / conditions.clockHz()))
                            ? bits.high()
                            : 0;
                })
                .orElse(n -> 0);
        double[][] columns = new double[conditions.signals().size()][clocks];
        for (int n = -BoardPair.LEAD_IN; n < clocks; n++) {
            if (n % 65_536 == 0) Cancellation.check();
            boards.tick(data.applyAsDouble(n), conditions.noise() * noise.getAsDouble());
            for (int i = 0; n >= 0 && i < columns.length; i++)
                columns[i][n] = boards.volts(conditions.signals().get(i));
        }
        Map<String, double[]> named = new LinkedHashMap<>();
        for (int i = 0; i < columns.length; i++)
            named.put(conditions.signals().get(i).label(), columns[i]);
        return MapSamples.even(0, conditions.clockHz(), named);
    }
}
