/**
 * Intervals for counted errors ({@link ErrorCount}, {@link SequentialDecision}), and small least-squares problems.
 */
@NullMarked
package chaoslab.core.internal.stats;

import org.jspecify.annotations.NullMarked;
