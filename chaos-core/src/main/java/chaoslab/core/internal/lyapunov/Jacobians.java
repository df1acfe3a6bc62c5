package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.error.Chunks;
import chaoslab.core.internal.neighbours.KdTree;
import chaoslab.core.internal.neighbours.Trajectory;
import java.util.Arrays;
import java.util.function.Supplier;

/** Fits a Jacobian at each step of a trajectory, on all cores, and multiplies them up in order. */
final class Jacobians {
    private static final int BATCH = 1 << 18;
    private static final int CHUNK = 512;

    /** One thread's fitter. It writes the matrix by rows. */
    interface Fitter {
        void fit(int point, double[] jacobians, int offset);
    }

    private Jacobians() {}

    static LyapunovSpectrum spectrum(Trajectory trajectory, KdTree tree, int[] chain, Supplier<Fitter> fitters) {
        int entries = trajectory.dimension() * trajectory.dimension();
        TangentGrowth growth = new TangentGrowth(trajectory.dimension(), chain.length);
        double[] jacobians = new double[Math.min(BATCH, chain.length) * entries];
        for (int start = 0; start < chain.length; start += BATCH) {
            int first = start;
            int count = Math.min(BATCH, chain.length - first);
            int[] order = tree.order(Arrays.copyOfRange(chain, first, first + count));
            Chunks.inParallel(count, CHUNK, (from, to) -> {
                Fitter fitter = fitters.get();
                for (int i = from; i < to; i++) fitter.fit(chain[first + order[i]], jacobians, order[i] * entries);
            });
            for (int i = first; i < first + count; i++) {
                if (i > 0 && chain[i] != chain[i - 1] + trajectory.stride()) growth.interrupt();
                growth.accept(jacobians, (i - first) * entries);
            }
        }
        return growth.spectrum();
    }
}
