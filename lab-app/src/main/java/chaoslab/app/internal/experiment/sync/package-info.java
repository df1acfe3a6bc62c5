/**
 * How well the response follows the drive. Start at {@link NoiseSweep}.
 */
@NullMarked
package chaoslab.app.internal.experiment.sync;

import org.jspecify.annotations.NullMarked;
