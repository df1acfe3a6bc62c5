package chaoslab.app.internal.source;

import chaoslab.app.internal.bench.Conditions;
import chaoslab.app.internal.settings.EmulatorSettings;
import chaoslab.app.internal.task.Lab;
import chaoslab.core.internal.error.BadInput;
import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.extraction.MapSamples;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.random.SeededRandom;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.BoardPair;
import chaoslab.protocol.internal.emulator.BoardSettings;
import chaoslab.protocol.internal.emulator.Circuit;
import java.util.LinkedHashMap;
import java.util.Map;

/** The emulated boards with no instruments in between. */
public final class Direct {
    private Direct() {}

    /** @param changed on this board, as a command would */
    public static BoardSettings board(Lab lab, Role role, Mixing mixing, Map<Parameter, Double> changed) {
        if (!lab.settings().builtIn())
            throw new BadInput(
                    "This steps the emulated boards, and the bench file names instruments.",
                    "Leave out --bench, or --direct.");
        lab.markEmulated();
        Circuit circuit = EmulatorSettings.circuit(lab.settings(), role);
        for (Map.Entry<Parameter, Double> change : changed.entrySet())
            circuit = circuit.with(circuit.parameters().with(change.getKey(), change.getValue()));
        return BoardSettings.running(circuit, role, mixing);
    }

    /** The signals of {@code conditions}, with its noise and no data. */
    public static MapSamples samples(Lab lab, Conditions conditions, int clocks) {
        BlockSeed seed = lab.nextPoint();
        BoardPair boards = new BoardPair(
                board(lab, Role.DRIVE, conditions.mixing(), conditions.parameters()),
                board(lab, Role.RESPONSE, conditions.mixing(), conditions.responseParameters()),
                conditions.clockHz(),
                seed);
        SeededRandom noise = seed.stream("noise");
        double[][] columns = new double[conditions.signals().size()][clocks];
        for (int n = -BoardPair.LEAD_IN; n < clocks; n++) {
            if (n % 65_536 == 0) Cancellation.check();
            boards.tick(0, conditions.noise() * noise.gaussian());
            for (int i = 0; n >= 0 && i < columns.length; i++)
                columns[i][n] = boards.volts(conditions.signals().get(i));
        }
        Map<String, double[]> named = new LinkedHashMap<>();
        for (int i = 0; i < columns.length; i++)
            named.put(conditions.signals().get(i).label(), columns[i]);
        return MapSamples.even(0, conditions.clockHz(), named);
    }
}
