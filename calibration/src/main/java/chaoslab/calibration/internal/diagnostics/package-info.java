/**
 * Tells a working bench from a faulty one. Start at {@link BenchDiagnosis}.
 */
@NullMarked
package chaoslab.calibration.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
