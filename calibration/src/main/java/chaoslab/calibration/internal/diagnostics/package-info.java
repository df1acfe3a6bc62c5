/**
 * Tells a working board from a faulty one by its samples. Start at {@link SignalChecks}.
 */
@NullMarked
package chaoslab.calibration.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
