package chaoslab.instruments.internal.bench;

import chaoslab.core.internal.progress.Progress;
import chaoslab.core.internal.random.BlockSeed;
import java.util.function.Supplier;

/**
 * What a procedure that measures is handed, besides its source of samples.
 *
 * @param points gives the seed of each new point
 */
public record Measurement(double clockHz, Supplier<BlockSeed> points, Progress progress) {
    public BlockSeed nextPoint() {
        return points.get();
    }
}
