/**
 * Tells a working board from a faulty one by its samples. Start at {@link SignalChecks}.
 */
@NullMarked
package chaoslab.calibration.internal.health;

import org.jspecify.annotations.NullMarked;
