/** Many masked links at once, for long simulations. {@link chaoslab.protocol.internal.simd.LinkLanes#of} picks the fastest of three kernels, whose bits are the same. */
@NullMarked
package chaoslab.protocol.internal.simd;

import org.jspecify.annotations.NullMarked;
