/** The doctor. {@link chaoslab.app.internal.experiment.health.SelfTest} holds the order of its checks. */
@NullMarked
package chaoslab.app.internal.experiment.health;

import org.jspecify.annotations.NullMarked;
