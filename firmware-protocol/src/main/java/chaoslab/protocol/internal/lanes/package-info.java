/** Many masked links at once, for long simulations. {@link chaoslab.protocol.internal.lanes.LinkLanes#of} gives the vector kernel where the JVM has the module for it, and otherwise the scalar one, whose bits are the same. */
@NullMarked
package chaoslab.protocol.internal.lanes;

import org.jspecify.annotations.NullMarked;
