package chaoslab.instruments.internal.board;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.instruments.internal.scpi.Numbers;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.Capability;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.Stepper;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** The steps that compare a board's map with the datapath, bit for bit, in the form that {@link Conformance} takes. */
final class MapChecks {
    private static final List<Integer> CLOCKS = List.of(0, 1, 999);
    /** Each is a multiple of 1/64, so that a board need not round it, and a response with no line stays chaotic. */
    private static final Map<Parameter, Double> VALUES = new EnumMap<>(Map.of(
            Parameter.A,
            -1.375,
            Parameter.B,
            0.96875,
            Parameter.C,
            0.3125,
            Parameter.GAIN_DY,
            1.03125,
            Parameter.GAIN_XZ,
            1.0625,
            Parameter.GAIN_YZ,
            0.9375,
            Parameter.GAMMA,
            0.625,
            Parameter.BETA,
            0.40625));

    private MapChecks() {}

    /** By the check's name. */
    static Map<String, List<String>> steps(ScpiSession board, Set<Capability> claimed) {
        MapParameters fixed = MapParameters.IDEAL
                .with(Parameter.VP, reference(board, "MEAS:VOLT:VP?", Parameter.VP))
                .with(Parameter.VN, reference(board, "MEAS:VOLT:VN?", Parameter.VN));
        Map<String, List<String>> checks = new LinkedHashMap<>();
        if (claimed.contains(Capability.ROLE)) {
            for (Role role : Role.values()) checks.put("the map of a " + role.label(), steps(fixed, claimed, role));
            return checks;
        }
        // Its switch may be at either role.
        List<String> asDrive = steps(fixed, claimed, Role.DRIVE);
        List<String> asResponse = steps(fixed, claimed, Role.RESPONSE);
        checks.put(
                "the map",
                IntStream.range(0, asDrive.size())
                        .mapToObj(i -> either(asDrive.get(i), asResponse.get(i)))
                        .toList());
        return checks;
    }

    private static String either(String step, String other) {
        return step.equals(other) ? step : step + "|" + other.substring(other.lastIndexOf(' ') + 1);
    }

    /** A board that does not say is taken to have the nominal one. */
    private static double reference(ScpiSession board, String query, Parameter parameter) {
        double volts = board.queryIfKnown(query)
                .map(Numbers::parse)
                .orElse(OptionalDouble.empty())
                .orElse(Double.NaN);
        return volts >= parameter.min() && volts <= parameter.max() ? volts : parameter.nominal();
    }

    private static List<String> steps(MapParameters fixed, Set<Capability> claimed, Role role) {
        List<String> steps = new ArrayList<>();
        MapParameters parameters = fixed;
        for (Map.Entry<Parameter, Double> value : VALUES.entrySet()) {
            if (!claimed.contains(Capability.of(value.getKey()))) continue;
            parameters = parameters.with(value.getKey(), value.getValue());
            steps.add(BoardProtocol.PARAMETERS.get(value.getKey()) + " " + value.getValue());
        }
        if (claimed.contains(Capability.ROLE)) steps.add("MAP:ROLE " + role.word());
        if (claimed.contains(Capability.RUN)) steps.addAll(List.of("MAP:STEP 5", "MAP:STAT? -> 0,0,0", "MAP:RUN ON"));
        steps.add("MAP:RES");
        Stepper expected = new Stepper();
        expected.restart(true);
        for (int clocks : CLOCKS) {
            expected.step(parameters, role, clocks);
            steps.addAll(List.of("MAP:STEP " + clocks, "MAP:STAT? -> " + expected.state()));
        }
        return steps;
    }
}
