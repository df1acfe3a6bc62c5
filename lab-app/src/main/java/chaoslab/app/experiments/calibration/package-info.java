/**
 * The commands that calibrate, identify, match and check a bench. The calibration module measures, and these report.
 */
@NullMarked
package chaoslab.app.experiments.calibration;

import org.jspecify.annotations.NullMarked;
