/** Reads levels and edge times off two-level signals, from which a scope's gains, offsets and skews follow. */
@NullMarked
package chaoslab.calibration.internal.instruments;

import org.jspecify.annotations.NullMarked;
