/** The doctor. {@link chaoslab.calibration.internal.diagnostics.SelfTest} holds the order of its checks. */
@NullMarked
package chaoslab.app.experiments.calibration;

import org.jspecify.annotations.NullMarked;
