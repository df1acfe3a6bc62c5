/** The correlation dimension: Grassberger and Procaccia, Physica D 9 (1983) 189. {@link chaoslab.core.internal.dimension.CorrelationSum} counts pairs, and {@link chaoslab.core.internal.dimension.ScalingRegion} finds where they follow a power law. */
@NullMarked
package chaoslab.core.internal.dimension;

import org.jspecify.annotations.NullMarked;
