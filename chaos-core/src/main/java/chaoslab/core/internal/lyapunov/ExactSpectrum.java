package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.concurrent.Cancellation;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.map.StepJacobian;
import chaoslab.core.internal.random.SeededRandom;
import java.util.Optional;

/** The spectrum of the equations themselves, from their Jacobian along an orbit. */
public final class ExactSpectrum {
    private static final int LEAD_IN = 1000;

    private ExactSpectrum() {}

    /** For a map that cannot latch up. */
    public static LyapunovSpectrum of(HyperchaoticMap map, long steps, SeededRandom random) {
        return unlessLatched(map, steps, random).orElseThrow();
    }

    /** Empty if the board latches up on the way, since the average would then mix chaos with rest. */
    public static Optional<LyapunovSpectrum> unlessLatched(HyperchaoticMap map, long steps, SeededRandom random) {
        double[] state = map.randomState(random);
        boolean remembers = state.length > HyperchaoticMap.STATES;
        QrAccumulator growth = new QrAccumulator(state.length, HyperchaoticMap.STATES, steps);
        for (long n = -LEAD_IN; n < steps; n++) {
            if (n % 65_536 == 0) Cancellation.check();
            if (n >= 0) {
                StepJacobian jacobian = map.jacobian(state);
                growth.accept(remembers ? jacobian.sixBySix() : jacobian.present(), 0);
            }
            map.step(state, state[2]);
        }
        return map.latched(state) ? Optional.empty() : Optional.of(growth.spectrum());
    }
}
