package chaoslab.app.job;

import chaoslab.app.store.RunFolder;
import chaoslab.core.internal.map.Parameter;
import chaoslab.core.signal.Signal;
import chaoslab.instruments.internal.bench.Operator;
import chaoslab.instruments.internal.virtual.VirtualBench;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * The user, asked through the interface.
 *
 * @param replaying whether a recording has all the answers already
 * @param emulated the built-in bench, which follows as if the steps had been done
 */
record PromptedOperator(UserInterface ui, RunFolder run, boolean replaying, Optional<VirtualBench> emulated)
        implements Operator {
    @Override
    public boolean attended() {
        return ui.attended() || replaying;
    }

    @Override
    public void ask(List<String> instructions) {
        run.log().info("Asking the operator: {}", instructions);
        if (replaying) return;
        instructions.forEach(ui::notice);
        if (ui.readLine("The generators are off. Press Enter when that is done. ")
                .isEmpty()) throw new CancellationException();
    }

    @Override
    public void boardSet(Role place, Role role, Mixing mixing, Map<Parameter, Double> changed) {
        emulated.ifPresent(bench -> bench.setByHand(place, role, mixing, changed));
    }

    @Override
    public void probeMoved(int channel, Signal signal) {
        emulated.ifPresent(bench -> bench.moveProbe(channel, signal));
    }
}
