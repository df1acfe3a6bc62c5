package chaoslab.app.internal.bench;

import chaoslab.app.internal.settings.BenchKeys;
import chaoslab.app.internal.settings.BenchSettings;
import chaoslab.app.internal.settings.Wiring;
import chaoslab.core.internal.error.UnsupportedBenchException;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.waveform.Signal;
import chaoslab.instruments.internal.scope.Probe;
import chaoslab.instruments.internal.virtual.VirtualBench;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the operator does by hand: setting passive boards and moving probes. */
final class OperatorSteps {
    private static final BoardState AS_BUILT = new BoardState(false, Mixing.OUTPUT, Map.of());

    private final BenchSettings settings;
    private final ProbeRouter probeRouter;
    private final Bench.Listener operator;
    private final Optional<VirtualBench> builtIn;
    private final WiringNote note;
    private boolean wiringStated;
    private final Map<Role, BoardState> states = new EnumMap<>(Role.class);

    /** @param swapped whether the response is switched to drive */
    private record BoardState(boolean swapped, Mixing mixing, Map<Parameter, Double> changed) {}

    /** @param done notes that it has been carried out */
    private record Step(String instruction, Runnable done) {}

    /** While this is set, a check takes its errands as done, and lists them here. */
    @Nullable
    List<String> rehearsal;

    OperatorSteps(BenchSettings settings, ProbeRouter probeRouter, Bench.Listener operator, Endpoints endpoints) {
        this.settings = settings;
        this.probeRouter = probeRouter;
        this.operator = operator;
        builtIn = endpoints.builtIn();
        note = WiringNote.of(Optional.ofNullable(endpoints.byRole().get("scope")));
        for (Role role : Role.values()) if (settings.get(BenchKeys.ready(role), false)) states.put(role, AS_BUILT);
    }

    /** Refuses work that needs a hand when nobody is there. */
    void check(OperatingPoint conditions, Map<Integer, Signal> moves) {
        List<Step> operatorSteps = due(conditions, moves);
        if (rehearsal != null) {
            operatorSteps.stream().map(Step::instruction).forEach(rehearsal::add);
            operatorSteps.forEach(step -> step.done.run());
        }
        if (operatorSteps.isEmpty() || rehearsal != null || operator.attended()) return;
        throw new UnsupportedBenchException(
                "This job needs an operator, and there is no terminal to ask at: " + operatorSteps.get(0).instruction,
                "Run it from a terminal; or do that first and say so in the bench file, with scope.chN.signal and a passive board's ready = true.");
    }

    /** Asks for whatever is due, after {@code makeSafe}. */
    void run(OperatingPoint conditions, Map<Integer, Signal> moves, Runnable makeSafe) {
        check(conditions, moves);
        List<Step> operatorSteps = due(conditions, moves);
        Optional<String> left = wiringStated ? Optional.empty() : note.read();
        if (left.isPresent() && !operator.attended()) {
            operator.notice("An earlier run left the wiring otherwise than the bench file says: " + left.get()
                    + " Put it back, and run `chaoslab doctor`.");
            wiringStated = true;
            return;
        }
        if (operatorSteps.isEmpty() && left.isEmpty()) return;
        makeSafe.run();
        List<String> instructions =
                new ArrayList<>(operatorSteps.stream().map(Step::instruction).toList());
        operatorSteps.forEach(step -> step.done.run());
        if (!wiringStated) instructions.add("The whole wiring must then be: " + wiring());
        wiringStated = true;
        // Before asking, since the operator may do half of it and stop the run.
        note.write(wiring());
        operator.ask(instructions);
        if (isAsDeclared()) note.remove();
    }

    void confirm() {
        if (isAsDeclared()) note.remove();
    }

    private boolean isAsDeclared() {
        return probeRouter.probes().equals(Wiring.probes(settings))
                && states.values().stream().allMatch(AS_BUILT::equals);
    }

    private String wiring() {
        List<String> parts = new ArrayList<>();
        for (int channel = 1; channel <= probeRouter.probes().size(); channel++) {
            Probe probe = probeRouter.probes().get(channel - 1);
            if (probe.monitor() > 0) parts.add("CH" + channel + " on monitor " + probe.monitor());
            else if (probe.signal().isPresent())
                parts.add("CH" + channel + " on " + place(probe.signal().get()));
        }
        for (Role role : Role.values())
            if (settings.passive(role)) parts.add(inWords(role, states.getOrDefault(role, AS_BUILT)));
        return String.join("; ", parts) + ".";
    }

    private static String inWords(Role role, BoardState state) {
        List<String> parts = new ArrayList<>();
        parts.add("the " + role.label() + " board's switch at "
                + (state.swapped ? "drive, with the line off" : role.label()));
        if (role == Role.DRIVE)
            parts.add(state.mixing == Mixing.LOOP ? "the data wired into its loop" : "the data wired to its output");
        state.changed.forEach((parameter, value) ->
                parts.add(parameter.key() + " at " + parameter.unit().format(value)));
        if (state.changed.isEmpty()) parts.add("its usual gains");
        return String.join(", ", parts);
    }

    private List<Step> due(OperatingPoint conditions, Map<Integer, Signal> moves) {
        List<Step> operatorSteps = new ArrayList<>();
        for (Role role : conditions.boards()) {
            BoardState wanted = new BoardState(
                    conditions.roleOf(role) != role,
                    role == Role.DRIVE ? conditions.mixing() : Mixing.OUTPUT,
                    conditions.changed(role));
            if (!settings.passive(role) || wanted.equals(states.get(role))) continue;
            operatorSteps.add(new Step(instruction(role, wanted), () -> {
                states.put(role, wanted);
                builtIn.ifPresent(
                        bench -> bench.setByHand(role, conditions.roleOf(role), wanted.mixing, wanted.changed));
            }));
        }
        moves.forEach((channel, signal) ->
                operatorSteps.add(new Step("Put the probe of CH" + channel + " on " + place(signal) + ".", () -> {
                    probeRouter.moved(channel, signal);
                    builtIn.ifPresent(bench -> bench.moveProbe(channel, signal));
                })));
        return operatorSteps;
    }

    private String instruction(Role role, BoardState wanted) {
        BoardState now = states.getOrDefault(role, AS_BUILT);
        List<String> steps = new ArrayList<>();
        if (wanted.swapped && !now.swapped) steps.add("take the line off, set its switch to drive and power it");
        else if (now.swapped && !wanted.swapped) steps.add("set its switch back to response and put the line back");
        else if (!states.containsKey(role)) steps.add("set its switch to " + role.label() + " and power it");
        if (wanted.mixing != now.mixing)
            steps.add(wanted.mixing == Mixing.LOOP ? "wire the data into its loop" : "wire the data to its output");
        for (Parameter parameter : Parameter.values()) {
            Double value = wanted.changed.get(parameter);
            if (Objects.equals(value, now.changed.get(parameter))) continue;
            steps.add("set " + parameter.key()
                    + (value == null
                            ? " back to its usual value"
                            : " to " + parameter.unit().format(value)));
        }
        return "On the " + role.label() + " board, " + String.join("; ", steps) + ".";
    }

    private static String place(Signal signal) {
        return switch (signal) {
            case CLK -> "the clock";
            case W -> "the line w, at the response's input";
            case WR -> "wr, the response's own gamma x + z";
            case DATA -> "the data input";
            case X, Y, Z -> signal.label() + " of the drive board";
            case XR, YR, ZR -> signal.label().charAt(0) + " of the response board";
        };
    }
}
