package chaoslab.core.internal.neighbours;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** A median-split tree, so its depth is logarithmic whatever the order of the points. Safe to share among threads. */
public final class KdTree {
    private static final int LEAF = 16;

    private final Trajectory trajectory;
    private final int dimension;
    private final int[] points;
    /** The points' coordinates in tree order, so that a leaf is one run of memory. */
    private final double[] packed;

    private final int[] splitAxes;
    private final double[] splitValues;

    public KdTree(Trajectory trajectory, int[] candidates) {
        this.trajectory = trajectory;
        dimension = trajectory.dimension();
        points = candidates.clone();
        packed = new double[points.length * dimension];
        Arrays.setAll(packed, i -> trajectory.at(points[i / dimension], i % dimension));
        splitAxes = new int[4 * (points.length / LEAF + 1)];
        splitValues = new double[splitAxes.length];
        split(1, 0, points.length);
    }

    /** Fills {@code found} with the points nearest to {@code point} that are more than {@code gap} steps from it. */
    public void nearest(int point, int gap, Neighbourhood found) {
        found.clear();
        search(1, 0, points.length, new Query(point, gap, centre(point), found));
    }

    /** Hands over the squared distance of each point within the radius that is more than {@code gap} steps away. */
    public void within(int point, int gap, double radius, DoubleConsumer squares) {
        search(1, 0, points.length, new Query(point, gap, centre(point), new Catch() {
            @Override
            public double reach() {
                return radius * radius;
            }

            @Override
            public void insert(int other, double square) {
                squares.accept(square);
            }
        }));
    }

    /** The points in an order that keeps neighbours together, which makes a search for each much faster. */
    public int[] order() {
        return points.clone();
    }

    /** What a search fills. */
    interface Catch {
        /** The squared distance beyond which nothing is wanted. */
        double reach();

        void insert(int point, double square);
    }

    private double[] centre(int point) {
        double[] centre = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) centre[axis] = trajectory.at(point, axis);
        return centre;
    }

    private record Query(int point, int gap, double[] centre, Catch found) {}

    private void search(int node, int from, int to, Query query) {
        if (to - from <= LEAF) {
            scan(from, to, query);
            return;
        }
        int middle = (from + to) >>> 1;
        double across = query.centre[splitAxes[node]] - splitValues[node];
        if (across < 0) {
            search(2 * node, from, middle, query);
            if (across * across < query.found.reach()) search(2 * node + 1, middle, to, query);
        } else {
            search(2 * node + 1, middle, to, query);
            if (across * across < query.found.reach()) search(2 * node, from, middle, query);
        }
    }

    private void scan(int from, int to, Query query) {
        for (int i = from; i < to; i++) {
            double square = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double apart = packed[i * dimension + axis] - query.centre[axis];
                square += apart * apart;
            }
            if (square < query.found.reach() && Math.abs(points[i] - query.point) > query.gap)
                query.found.insert(points[i], square);
        }
    }

    private void split(int node, int from, int to) {
        if (to - from <= LEAF) return;
        int axis = widestAxis(from, to);
        int middle = (from + to) >>> 1;
        partitionAround(middle, from, to - 1, axis);
        splitAxes[node] = axis;
        splitValues[node] = packed[middle * dimension + axis];
        split(2 * node, from, middle);
        split(2 * node + 1, middle, to);
    }

    private int widestAxis(int from, int to) {
        int stride = Math.max(1, (to - from) / 32);
        int widest = 0;
        double widestSpan = -1;
        for (int axis = 0; axis < dimension; axis++) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i += stride) {
                min = Math.min(min, packed[i * dimension + axis]);
                max = Math.max(max, packed[i * dimension + axis]);
            }
            if (max - min > widestSpan) {
                widestSpan = max - min;
                widest = axis;
            }
        }
        return widest;
    }

    /** Hoare's selection: afterwards nothing before {@code rank} is larger and nothing after it is smaller. */
    private void partitionAround(int rank, int first, int last, int axis) {
        while (first < last) {
            double pivot = packed[rank * dimension + axis];
            int low = first;
            int high = last;
            while (low <= high) {
                while (packed[low * dimension + axis] < pivot) low++;
                while (packed[high * dimension + axis] > pivot) high--;
                if (low <= high) swap(low++, high--);
            }
            if (high < rank) first = low;
            if (rank < low) last = high;
        }
    }

    private void swap(int i, int j) {
        int point = points[i];
        points[i] = points[j];
        points[j] = point;
        for (int axis = 0; axis < dimension; axis++) {
            double value = packed[i * dimension + axis];
            packed[i * dimension + axis] = packed[j * dimension + axis];
            packed[j * dimension + axis] = value;
        }
    }
}
