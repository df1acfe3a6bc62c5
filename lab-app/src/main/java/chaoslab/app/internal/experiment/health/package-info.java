/** The doctor. {@link chaoslab.app.internal.experiment.health.Checkup} holds the order of its checks. */
@NullMarked
package chaoslab.app.internal.experiment.health;

import org.jspecify.annotations.NullMarked;
