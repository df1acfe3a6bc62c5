package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.OperatingPoint;
import chaoslab.app.internal.settings.EmulatorSettings;
import chaoslab.app.internal.task.RunContext;
import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.error.UnsupportedBenchException;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.BoardPair;
import chaoslab.protocol.internal.emulator.BoardSettings;
import chaoslab.protocol.internal.emulator.Circuit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The emulated boards with no instruments in between. */
public final class Direct {
    private Direct() {}

    public static BoardSettings board(RunContext context, Role place, OperatingPoint conditions) {
        if (!context.settings().builtIn())
            throw new UnsupportedBenchException(
                    "This steps the emulated boards, and the bench file names instruments.",
                    "Leave out --bench, or --direct.");
        context.markEmulated();
        Circuit circuit = EmulatorSettings.circuit(context.settings(), place);
        for (Map.Entry<Parameter, Double> change : conditions.changed(place).entrySet())
            circuit = circuit.with(circuit.parameters().with(change.getKey(), change.getValue()));
        return new BoardSettings(
                circuit,
                conditions.roleOf(place),
                conditions.mixing(),
                conditions.boards().contains(place),
                false);
    }

    /** What a perfect scope would find. The data starts anywhere, as a generator's does. */
    public static MapSamples samples(RunContext context, OperatingPoint conditions, BlockSeed seed, int clocks) {
        BoardPair boards = new BoardPair(
                board(context, Role.DRIVE, conditions), board(context, Role.RESPONSE, conditions), conditions.clockHz(), seed);
        SeededRandom noise = seed.stream("noise");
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
            boards.tick(data.applyAsDouble(n), conditions.noise() == 0 ? 0 : conditions.noise() * noise.gaussian());
            for (int i = 0; n >= 0 && i < columns.length; i++)
                columns[i][n] = boards.volts(conditions.signals().get(i));
        }
        Map<String, double[]> named = new LinkedHashMap<>();
        for (int i = 0; i < columns.length; i++)
            named.put(conditions.signals().get(i).label(), columns[i]);
        return MapSamples.even(0, conditions.clockHz(), named);
    }
}
