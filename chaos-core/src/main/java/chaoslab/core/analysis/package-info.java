/**
 * Public: from a waveform to exponents and dimensions. Start at {@link ClockRecovery}, then {@link Lyapunov} or
 * {@link CorrelationDimension}.
 *
 * <p>Every class is immutable and thread-safe. Estimates use all cores; interrupting the calling thread ends one with a
 * {@code CancellationException}.
 */
@NullMarked
package chaoslab.core.analysis;

import org.jspecify.annotations.NullMarked;
