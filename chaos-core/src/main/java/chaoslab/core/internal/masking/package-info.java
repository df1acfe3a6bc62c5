/**
 * Data under the chaos. {@link BitTiming} cuts the unmasked signal u = w - wr into bits, {@link EnergyReceiver} gives
 * each a statistic, {@link GaussianThreshold} learns from training bits where to cut, and {@link BitErrorTest} counts.
 *
 * <p>A receiver is given u and the bit boundaries, never the bits that were sent.
 */
@NullMarked
package chaoslab.core.internal.masking;

import org.jspecify.annotations.NullMarked;
