/**
 * Tells a working bench from a faulty one. Start at {@link SelfTest}.
 */
@NullMarked
package chaoslab.calibration.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
