package chaoslab.app.internal.settings;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.instruments.internal.virtual.BenchDesign;
import chaoslab.instruments.internal.virtual.Saboteur;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.Circuit;
import java.util.List;

/** The virtual bench that the {@code emulator} keys describe. */
public final class EmulatorSettings {
    private EmulatorSettings() {}

    public static BenchDesign design(BenchSettings settings) {
        return new BenchDesign(
                settings.get(BenchKeys.EMULATED_SCOPE, BenchDesign.PAPER.scope()),
                settings.get(BenchKeys.EMULATED_GENERATOR, BenchDesign.PAPER.generator()),
                card(settings, Role.DRIVE),
                card(settings, Role.RESPONSE),
                Wiring.probes(settings, "emulator", Wiring.probes(settings)),
                new Saboteur.Plan(
                        settings.get(BenchKeys.FAULTS, List.of()),
                        settings.get(BenchKeys.FAULT_EVERY, Saboteur.Plan.NONE.every())));
    }

    /** A board's own keys win over those for both. */
    public static Circuit circuit(BenchSettings settings, Role role) {
        Circuit circuit = settings.get(BenchKeys.EMULATED_BOARDS, "paper").equals("ideal")
                ? Circuit.ideal()
                : Circuit.paper(role);
        for (String board : List.of("both", role.label())) {
            MapParameters parameters = circuit.parameters();
            for (Parameter parameter : Parameter.values())
                parameters = parameters.with(
                        parameter, settings.get(BenchKeys.emulated(board, parameter), parameters.get(parameter)));
            circuit = circuit.with(parameters)
                    .withFold(
                            settings.find(BenchKeys.fold(board))
                                    .map("single-turn"::equals)
                                    .orElse(circuit.singleTurn()),
                            settings.get(BenchKeys.rail(board), circuit.rail()));
        }
        return circuit;
    }

    private static BenchDesign.Card card(BenchSettings settings, Role role) {
        return new BenchDesign.Card(
                circuit(settings, role), settings.get(BenchKeys.emulatedRole(role), role), settings.passive(role));
    }
}
