package chaoslab.core.internal.neighbours;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** States in time order, in stretches between which no step leads. Immutable. */
public final class Trajectory {
    private final int dimension;
    private final double[] coordinates;
    private final BitSet stretchEnds = new BitSet();

    /** Each stretch is one array per axis, all of one length. */
    public Trajectory(List<double[][]> stretches) {
        dimension = stretches.get(0).length;
        coordinates = new double
                [Math.multiplyExact(
                        dimension,
                        stretches.stream().mapToInt(axes -> axes[0].length).sum())];
        int point = 0;
        for (double[][] axes : stretches) {
            for (int n = 0; n < axes[0].length; n++, point++) {
                for (int axis = 0; axis < dimension; axis++) coordinates[point * dimension + axis] = axes[axis][n];
            }
            if (point > 0) stretchEnds.set(point - 1);
        }
    }

    public static Trajectory of(double[]... axes) {
        return new Trajectory(Collections.singletonList(axes));
    }

    public int dimension() {
        return dimension;
    }

    public int size() {
        return coordinates.length / dimension;
    }

    public double at(int point, int axis) {
        return coordinates[point * dimension + axis];
    }

    /** Whether {@code point + 1} is the state one step later. */
    public boolean continues(int point) {
        return !stretchEnds.get(point);
    }

    /** Every point that has a successor. */
    public int[] steps() {
        return IntStream.range(0, size()).filter(this::continues).toArray();
    }
}
