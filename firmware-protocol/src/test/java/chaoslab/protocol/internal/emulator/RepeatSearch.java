package chaoslab.protocol.internal.emulator;

import chaoslab.protocol.internal.board.Role;

/** Run by hand, for minutes: tells whether either default board repeats a state in its first 1e10 free steps. */
final class RepeatSearch {
    private static final long STEPS = 10_000_000_000L;

    private RepeatSearch() {}

    public static void main(String[] arguments) {
        for (Role role : Role.values())
            System.out.println(role.label() + " repeats: " + repeats(Datapath.of(Circuit.paper(role), 5e5)));
    }

    private static boolean repeats(Datapath datapath) {
        Datapath.State state = Datapath.State.afterReset();
        for (long n = 0; n < STEPS; n++) datapath.drive(state, 0);
        long x = state.x, y = state.y, z = state.z;
        for (long n = 0; n < STEPS; n++) {
            datapath.drive(state, 0);
            if (state.x == x && state.y == y && state.z == z) return true;
        }
        return false;
    }
}
