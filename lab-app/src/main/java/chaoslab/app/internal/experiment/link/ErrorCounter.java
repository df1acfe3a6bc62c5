package chaoslab.app.internal.experiment.link;

import chaoslab.app.internal.bench.Purpose;
import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.Decoder;
import chaoslab.core.internal.masking.Tally;
import chaoslab.core.internal.random.BlockSeed;
import java.util.ArrayList;
import java.util.List;

/** Counts errors in numbered pieces, each of which follows from its number and the seed alone. */
interface ErrorCounter {
    int FEWEST_CAPTURES = 16;

    long bitsAPiece();

    /** @param bits up to {@link #bitsAPiece} */
    Tally count(int piece, long bits);

    /** The fastest that serves this link. */
    static ErrorCounter of(Link link, BitPattern pattern, Decoder decoder, BlockSeed point, long wanted) {
        if (link.setup.direct() && !link.setup.noProbe() && LaneCounter.serves(link.receiver))
            return new LaneCounter(link, pattern, decoder, point);
        long perCapture = Math.min(link.bitsACapture(), link.share(wanted, FEWEST_CAPTURES));
        return new ErrorCounter() {
            @Override
            public long bitsAPiece() {
                return perCapture;
            }

            @Override
            public Tally count(int piece, long bits) {
                List<Tally> tallies = new ArrayList<>();
                link.take(
                        pattern,
                        Purpose.BITS,
                        new BlockSeed(point.seed(), point.point(), Math.multiplyExact(piece, Link.BLOCKS_A_PIECE)),
                        bits,
                        bits,
                        passage -> tallies.add(decoder.count(passage)));
                return tallies.stream().reduce(Tally.NONE, Tally::plus);
            }
        };
    }
}
