package chaoslab.protocol.internal.emulator;

import chaoslab.core.internal.map.MapParameters;
import chaoslab.core.internal.map.Parameter;
import chaoslab.protocol.internal.board.Role;
import java.util.stream.Stream;

/** The state that the stepping commands work on. Their clocks are slow enough to settle, and the inputs are at 0 V. */
public final class Stepper {
    private Datapath.State state = new Datapath.State(0, 0, 0);

    /** Stepping is defined for the plain map alone. */
    static boolean serves(MapParameters parameters) {
        boolean offset = Stream.of(Parameter.OFFSET_X, Parameter.OFFSET_Y, Parameter.OFFSET_Z)
                .anyMatch(each -> parameters.get(each) != 0);
        return !offset && datapath(parameters).plain();
    }

    public void restart(boolean running) {
        state = running ? Datapath.State.afterReset() : new Datapath.State(0, 0, 0);
    }

    public void step(MapParameters parameters, Role role, int clocks) {
        Datapath datapath = datapath(parameters);
        for (int i = 0; i < clocks; i++) {
            if (role == Role.DRIVE) datapath.drive(state, 0);
            else datapath.follow(state, 0);
        }
    }

    /** As a board answers. */
    public String state() {
        return state.x + "," + state.y + "," + state.z;
    }

    private static Datapath datapath(MapParameters parameters) {
        return Datapath.of(
                Circuit.ideal().with(parameters.with(Parameter.TAU, 0).with(Parameter.DEAD_TIME, 0)), 1);
    }
}
