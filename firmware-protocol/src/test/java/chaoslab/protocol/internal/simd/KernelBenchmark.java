package chaoslab.protocol.internal.simd;

import chaoslab.core.internal.random.BlockSeed;
import chaoslab.core.internal.text.Text;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.Circuit;
import chaoslab.protocol.internal.emulator.Datapath;
import chaoslab.protocol.internal.emulator.FixedPoint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Prints link steps a second on one core. */
final class KernelBenchmark {
    private static final int CLOCKS = 300_000;

    private KernelBenchmark() {}

    public static void main(String[] arguments) {
        List<BlockSeed> seeds = IntStream.range(0, LinkLanes.BEST_LANES)
                .mapToObj(block -> new BlockSeed(1, 0, block))
                .toList();
        LinkLanes lanes = LinkLanes.of(
                Datapath.of(Circuit.paper(Role.DRIVE), 5e5),
                Datapath.of(Circuit.paper(Role.RESPONSE), 5e5),
                false,
                seeds);
        lanes.dropMean();
        double best = 0;
        for (int round = 0; round < 6; round++) {
            long start = System.nanoTime();
            for (int n = 0; n < CLOCKS; n++) {
                if (n % 50 == 0) Arrays.fill(lanes.data, FixedPoint.of(n % 100 == 0 ? 0.2 : 0));
                lanes.clock();
            }
            best = Math.max(best, 1e9 * CLOCKS * seeds.size() / (double) (System.nanoTime() - start));
        }
        System.out.println(Text.format("%.4g", best));
    }
}
