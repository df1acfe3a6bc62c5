/**
 * How closely a response follows its drive. {@link Synchrony} measures one operating point, and {@link DeviationLaw}
 * sums up a sweep over noise.
 */
@NullMarked
package chaoslab.core.internal.sync;

import org.jspecify.annotations.NullMarked;
