/**
 * The noise that the response really samples. {@link InputBand} predicts how much of a generator's noise gets in, and
 * {@link LineNoise} measures it from a capture.
 */
@NullMarked
package chaoslab.calibration.internal.noise;

import org.jspecify.annotations.NullMarked;
