package chaoslab.protocol.internal.simd;

import chaoslab.core.internal.map.Latch;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.emulator.Datapath;
import chaoslab.protocol.internal.emulator.FixedPoint;
import java.util.List;
import java.util.stream.Stream;

final class ScalarLanes extends LinkLanes {
    private final Datapath.State[] drives;
    private final Datapath.State[] responses;

    ScalarLanes(Datapath drive, Datapath response, boolean loop, List<BlockSeed> seeds) {
        super(drive, response, loop, seeds.size());
        drives = seeds.stream().map(seed -> start(seed, Role.DRIVE)).toArray(Datapath.State[]::new);
        responses = seeds.stream().map(seed -> start(seed, Role.RESPONSE)).toArray(Datapath.State[]::new);
    }

    @Override
    public void clock() {
        for (int lane = 0; lane < drives.length; lane++) {
            long line = drive.sum(drives[lane]) + data[lane] + noise[lane];
            long u = line - response.sum(responses[lane]);
            squares[lane] += (u >> DROPPED) * (u >> DROPPED);
            sums[lane] += u;
            drive.drive(drives[lane], loop ? data[lane] : 0);
            response.follow(responses[lane], line);
        }
    }

    @Override
    public boolean latched(double span) {
        return drive.x().singleTurn()
                && Stream.of(drives)
                        .anyMatch(state -> Latch.holds(span, () -> {
                            drive.drive(state, 0);
                            return new double[] {
                                FixedPoint.volts(state.x), FixedPoint.volts(state.y), FixedPoint.volts(state.z)
                            };
                        }));
    }
}
