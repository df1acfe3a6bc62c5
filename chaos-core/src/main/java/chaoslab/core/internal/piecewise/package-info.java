/**
 * Fits a map that is linear between its folds, with no knowledge of its equations. Start at {@link PiecewiseLinearMap#of}.
 *
 * <p>Method: planes are found one after the other by random sample consensus (Fischler and Bolles, Comm. ACM 24 (1981) 381).
 */
@NullMarked
package chaoslab.core.internal.piecewise;

import org.jspecify.annotations.NullMarked;
