/**
 * Results with their uncertainty: {@link Estimate} for measured values, {@link ErrorCount} for counted ones.
 */
@NullMarked
package chaoslab.core.internal.stats;

import chaoslab.core.Estimate;
import org.jspecify.annotations.NullMarked;
