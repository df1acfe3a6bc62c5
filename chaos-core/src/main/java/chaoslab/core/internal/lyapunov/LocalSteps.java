package chaoslab.core.internal.lyapunov;

import chaoslab.core.internal.neighbours.Neighbourhood;
import chaoslab.core.internal.neighbours.Trajectory;

/** One step of the map as seen around a point: where its neighbours lie, and where they go, relative to it. */
final class LocalSteps {
    final int dimension;
    final int size;
    /** Indexed by axis, then by neighbour. */
    final double[][] before;

    final double[][] after;
    final int[] points;

    LocalSteps(int dimension, int size) {
        this.dimension = dimension;
        this.size = size;
        before = new double[dimension][size];
        after = new double[dimension][size];
        points = new int[size];
    }

    /** Takes the nearest {@link #size} of {@code neighbours}. */
    void load(Trajectory trajectory, int point, Neighbourhood neighbours) {
        for (int rank = 0; rank < size; rank++) {
            int other = neighbours.point(rank);
            points[rank] = other;
            for (int axis = 0; axis < dimension; axis++) {
                before[axis][rank] = trajectory.at(other, axis) - trajectory.at(point, axis);
                after[axis][rank] = trajectory.at(other + 1, axis) - trajectory.at(point + 1, axis);
            }
        }
    }
}
