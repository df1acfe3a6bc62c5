/**
 * Measures a scope's gains, offsets and skews, and the generators' levels. Start at {@link InstrumentCalibration}.
 */
@NullMarked
package chaoslab.calibration.internal.instruments;

import org.jspecify.annotations.NullMarked;
