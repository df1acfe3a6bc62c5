package chaoslab.app.internal.experiment.link;

import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.Decoder;
import chaoslab.core.internal.masking.Tally;
import chaoslab.core.internal.random.BlockSeed;
import java.util.ArrayList;
import java.util.List;

/** Counts errors in numbered pieces, each of which follows from its number and the seed alone. */
interface ErrorCounter {
    long bitsAPiece();

    /** @param bits up to {@link #bitsAPiece} */
    Tally count(int piece, long bits);

    /** The fastest that serves this link. */
    static ErrorCounter of(Link link, BitPattern pattern, Decoder decoder, BlockSeed point) {
        if (link.setup.direct() && !link.setup.noProbe() && LaneCounter.serves(link.receiver))
            return new LaneCounter(link, pattern, decoder, point);
        int perCapture = link.bitsACapture();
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
                        new BlockSeed(point.seed(), point.point(), Math.multiplyExact(piece, Link.BLOCKS_A_PIECE)),
                        bits,
                        passage -> tallies.add(decoder.count(passage)));
                return tallies.stream().reduce(Tally.NONE, Tally::plus);
            }
        };
    }
}
