/** What a calibration found, and how it corrects a capture. */
@NullMarked
package chaoslab.calibration.internal.record;

import org.jspecify.annotations.NullMarked;
