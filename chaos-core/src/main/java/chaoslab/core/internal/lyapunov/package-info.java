/**
 * Lyapunov spectra, in nats per step. Start at {@link RobustSpectrum}: it fits a Jacobian around each point of a
 * trajectory, and {@link QrAccumulator} multiplies them up.
 */
@NullMarked
package chaoslab.core.internal.lyapunov;

import org.jspecify.annotations.NullMarked;
