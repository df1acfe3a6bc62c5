package chaoslab.core.internal.random;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** Turns 64 uniform bits into a Gaussian: interpolated where the quantile is nearly straight, more finely from 2.7 sigma, and exact from 4.2. */
final class NormalQuantile {
    private static final int CELL_BITS = 12;
    private static final int CELLS = 1 << CELL_BITS;
    private static final int TAIL_CELLS = 16;
    private static final double[] EDGES = IntStream.rangeClosed(0, CELLS)
            .mapToDouble(i -> exact((double) i / CELLS))
            .toArray();

    /** The lower tail's cells, each parted into so many. */
    private static final int PARTS = CELLS / TAIL_CELLS;

    private static final double[] TAIL_EDGES = IntStream.rangeClosed(0, CELLS)
            .mapToDouble(i -> exact((double) i / PARTS / CELLS))
            .toArray();

    private NormalQuantile() {}

    static double of(long bits) {
        int cell = (int) (bits >>> (Long.SIZE - CELL_BITS));
        double within = (((int) bits >>> 1) + 0.5) * 0x1p-31;
        if (cell < TAIL_CELLS) return lowerTail(cell + within);
        if (cell >= CELLS - TAIL_CELLS) return -lowerTail(CELLS - cell - within);
        return EDGES[cell] + within * (EDGES[cell + 1] - EDGES[cell]);
    }

    private static double lowerTail(double cells) {
        double place = cells * PARTS;
        int part = (int) place;
        if (part < TAIL_CELLS) return exact(cells / CELLS);
        return TAIL_EDGES[part] + (place - part) * (TAIL_EDGES[part + 1] - TAIL_EDGES[part]);
    }

    private static double exact(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }
}
