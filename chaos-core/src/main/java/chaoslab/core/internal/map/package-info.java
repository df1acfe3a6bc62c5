/**
 * The hyperchaotic map in volts and double precision, for theory and for fitting. Start at {@link HyperchaoticMap}.
 *
 * <p>The map is that of Tang and Mandal, arXiv:1808.06552, with each board's own references, gains and offsets.
 */
@NullMarked
package chaoslab.core.internal.map;

import org.jspecify.annotations.NullMarked;
