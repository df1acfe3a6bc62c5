/**
 * Power spectra. Start at {@link PowerSpectrum#welch}.
 */
@NullMarked
package chaoslab.core.internal.spectrum;

import org.jspecify.annotations.NullMarked;
