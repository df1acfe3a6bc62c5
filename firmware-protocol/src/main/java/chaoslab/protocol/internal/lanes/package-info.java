/** Many masked links at once, for long simulations. {@link chaoslab.protocol.internal.lanes.LinkLanes#of} picks the fastest of three kernels, whose bits are the same. */
@NullMarked
package chaoslab.protocol.internal.lanes;

import org.jspecify.annotations.NullMarked;
