/** Calibrating the instruments, identifying and matching the boards, and the yield of built pairs. */
@NullMarked
package chaoslab.app.internal.experiment.calibration;

import org.jspecify.annotations.NullMarked;
