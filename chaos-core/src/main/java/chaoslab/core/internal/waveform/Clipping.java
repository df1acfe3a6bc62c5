package chaoslab.core.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Tells clipping from the samples alone, for files that do not mark it. */
public final class Clipping {
    private static final int EXAMINED = 30_000;
    private static final int FEWEST_LEVELS = 16;

    private Clipping() {}

    /** The share of samples that pile up at the highest and the lowest level. */
    public static double share(Trace trace) {
        double[] sorted = trace.read(0, (int) Math.min(trace.length(), EXAMINED));
        Arrays.sort(sorted);
        List<Integer> counts = new ArrayList<>();
        for (int from = 0, i = 1; i <= sorted.length; i++) {
            if (i < sorted.length && sorted[i] == sorted[from]) continue;
            counts.add(i - from);
            from = i;
        }
        int levels = counts.size();
        if (levels < FEWEST_LEVELS) return 0;
        double share = (double) (piled(counts.get(0), counts.subList(1, 4))
                        + piled(counts.get(levels - 1), counts.subList(levels - 4, levels - 1)))
                / sorted.length;
        return share > 0.005 ? share : 0;
    }

    private static int piled(int atEnd, List<Integer> beside) {
        return atEnd > 3 * Collections.max(beside) + 10 ? atEnd : 0;
    }
}
