/**
 * The noise that is put on the line. {@link NoiseShape} makes each kind, for a generator's memory and for emulated boards alike.
 * {@link Modulations} has the error rates of ordinary modulation in white noise, to compare with.
 */
@NullMarked
package chaoslab.core.internal.noise;

import org.jspecify.annotations.NullMarked;
