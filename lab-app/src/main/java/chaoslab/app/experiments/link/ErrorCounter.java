package chaoslab.app.experiments.link;

import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.ErrorStatistics;
import chaoslab.core.internal.masking.TrainedReceiver;
import chaoslab.core.internal.random.BlockSeed;
import chaoslab.instruments.internal.bench.Purpose;
import java.util.ArrayList;
import java.util.List;

/** Counts errors in numbered pieces, each of which follows from its number and the seed alone. */
interface ErrorCounter {
    int FEWEST_CAPTURES = 16;

    long bitsAPiece();

    /** @param bits up to {@link #bitsAPiece} */
    ErrorStatistics count(int piece, long bits);

    /** The fastest that serves this link. */
    static ErrorCounter of(
            MaskedLink link, BitPattern pattern, TrainedReceiver detector, BlockSeed point, long wanted) {
        if (link.inLanes().isPresent())
            return new SimdErrorCounter(link.inLanes().get(), link, pattern, detector, point);
        long perCapture = Math.min(link.bitsACapture(), link.share(wanted, FEWEST_CAPTURES));
        return new ErrorCounter() {
            @Override
            public long bitsAPiece() {
                return perCapture;
            }

            @Override
            public ErrorStatistics count(int piece, long bits) {
                List<ErrorStatistics> tallies = new ArrayList<>();
                link.take(
                        pattern,
                        Purpose.BITS,
                        new BlockSeed(
                                point.seed(), point.point(), Math.multiplyExact(piece, MaskedLink.BLOCKS_A_PIECE)),
                        bits,
                        bits,
                        labelled -> tallies.add(detector.count(labelled)));
                return tallies.stream().reduce(ErrorStatistics.NONE, ErrorStatistics::plus);
            }
        };
    }
}
