package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.error.Cancellation;
import chaoslab.core.internal.map.HyperchaoticMap;
import chaoslab.core.internal.random.SeededRandom;

/** The spectrum of the equations themselves, from their Jacobian along an orbit. */
public final class ExactSpectrum {
    private static final int LEAD_IN = 1000;

    private ExactSpectrum() {}

    public static LyapunovSpectrum of(HyperchaoticMap map, long steps, SeededRandom random) {
        double[] state = {random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1)};
        TangentGrowth growth = new TangentGrowth(state.length, steps);
        for (long n = -LEAD_IN; n < steps; n++) {
            if (n % 65_536 == 0) Cancellation.check();
            if (n >= 0) growth.accept(map.jacobian(state), 0);
            map.step(state, state[2]);
        }
        return growth.spectrum();
    }
}
