package chaoslab.instruments.internal.bench;

import chaoslab.core.internal.map.Parameter;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.board.Board;
import chaoslab.instruments.internal.scope.Probe;
import chaoslab.protocol.internal.board.Capability;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What the operator does by hand: setting what a board takes no commands for, and moving probes. */
final class OperatorSteps {
    private static final BoardState AS_BUILT = new BoardState(false, Mixing.OUTPUT, Map.of());

    private final BenchConfig config;
    private final Map<Role, Board> boards;
    private final ProbeRouter probeRouter;
    private final Operator operator;
    private final Consumer<String> notices;
    private final WiringNote note;
    private boolean wiringStated;
    private final Map<Role, BoardState> states = new EnumMap<>(Role.class);

    /** @param swapped whether the response is switched to drive */
    private record BoardState(boolean swapped, Mixing mixing, Map<Parameter, Double> changed) {}

    OperatorSteps(
            BenchConfig config,
            Map<Role, Board> boards,
            ProbeRouter probeRouter,
            Operator operator,
            Consumer<String> notices) {
        this.config = config;
        this.probeRouter = probeRouter;
        this.operator = operator;
        this.notices = notices;
        note = WiringNote.of(config.scope());
        this.boards = boards;
        config.ready().forEach(role -> states.put(role, AS_BUILT));
        boards.forEach((role, board) -> {
            if (board.has(Capability.ROLE)) states.put(role, AS_BUILT);
        });
    }

    void check(List<Role> running, OperatingPoint conditions, Map<Integer, Signal> moves) {
        operator.foresee(due(running, conditions, moves));
    }

    /** Asks for whatever is due, after {@code makeSafe}. */
    void run(List<Role> running, OperatingPoint conditions, Map<Integer, Signal> moves, Runnable makeSafe) {
        check(running, conditions, moves);
        List<Operator.Step> steps = due(running, conditions, moves);
        Optional<String> left = wiringStated ? Optional.empty() : note.read();
        if (left.isPresent() && !operator.attended()) {
            notices.accept("An earlier run left the wiring otherwise than the bench file says: " + left.get()
                    + " Put it back, and run `chaoslab doctor`.");
            wiringStated = true;
            return;
        }
        if (steps.isEmpty() && left.isEmpty()) return;
        makeSafe.run();
        List<String> instructions =
                new ArrayList<>(steps.stream().map(Operator.Step::instruction).toList());
        steps.forEach(step -> step.done().run());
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
        return probeRouter.probes().equals(config.probes())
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
            if (isSetByHand(role)) parts.add(inWords(role, states.getOrDefault(role, AS_BUILT)));
        return String.join("; ", parts) + ".";
    }

    private boolean isSetByHand(Role role) {
        if (boards.containsKey(role))
            return !boards.get(role).has(Capability.ROLE) || !AS_BUILT.equals(states.get(role));
        return config.passive().contains(role);
    }

    /** What these conditions ask of a board, less what commands see to. */
    private BoardState byHand(Role role, OperatingPoint conditions) {
        Optional<Board> board = Optional.ofNullable(boards.get(role));
        Predicate<Capability> lacks =
                part -> board.filter(commanded -> commanded.has(part)).isEmpty();
        Map<Parameter, Double> changed = new TreeMap<>(conditions.changed(role));
        board.ifPresent(commanded -> changed.keySet().removeIf(commanded::sets));
        return new BoardState(
                lacks.test(Capability.ROLE) && conditions.roleOf(role) != role,
                lacks.test(Capability.MIXING) && role == Role.DRIVE ? conditions.mixing() : Mixing.OUTPUT,
                changed);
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

    private List<Operator.Step> due(List<Role> running, OperatingPoint conditions, Map<Integer, Signal> moves) {
        List<Operator.Step> steps = new ArrayList<>();
        for (Role role : running) {
            BoardState wanted = byHand(role, conditions);
            if (wanted.equals(states.get(role))) continue;
            steps.add(new Operator.Step(instruction(role, wanted), () -> {
                states.put(role, wanted);
                operator.boardSet(role, conditions.roleOf(role), wanted.mixing, wanted.changed);
            }));
        }
        moves.forEach((channel, signal) ->
                steps.add(new Operator.Step("Put the probe of CH" + channel + " on " + place(signal) + ".", () -> {
                    probeRouter.moved(channel, signal);
                    operator.probeMoved(channel, signal);
                })));
        return steps;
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
