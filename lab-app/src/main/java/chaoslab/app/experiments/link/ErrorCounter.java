package chaoslab.app.experiments.link;

import chaoslab.core.internal.masking.BitPattern;
import chaoslab.core.internal.masking.ErrorStatistics;
import chaoslab.core.internal.masking.TrainedReceiver;
import chaoslab.core.internal.random.BlockSeed;

/** Counts errors in numbered pieces, each of which follows from its number and the seed alone. */
interface ErrorCounter {

    long bitsAPiece();

    /** @param bits up to {@link #bitsAPiece} */
    ErrorStatistics count(int piece, long bits);

    /**
     * The fastest that serves this link.
     *
     * @param inOrder whether all the pieces will be asked for, one after the other
     */
    static ErrorCounter of(
            MaskedLink link,
            BitPattern pattern,
            TrainedReceiver detector,
            BlockSeed point,
            long wanted,
            boolean inOrder) {
        if (link.inLanes().isPresent())
            return new SimdErrorCounter(link.inLanes().get(), link, pattern, detector, point);
        return new CaptureErrorCounter(link, pattern, detector, point, wanted, inOrder);
    }
}
