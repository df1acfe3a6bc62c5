/**
 * Points in state space and the search for those near each other. {@link Trajectory} holds the points, {@link KdTree}
 * finds a point's {@link Neighbourhood}.
 */
@NullMarked
package chaoslab.core.internal.neighbours;

import org.jspecify.annotations.NullMarked;
