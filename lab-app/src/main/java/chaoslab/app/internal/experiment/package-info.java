/**
 * The measurements, one package for each subject. Each is a {@link chaoslab.app.internal.task.Task}; {@link
 * Characterize} joins them into the main job.
 */
@NullMarked
package chaoslab.app.internal.experiment;

import org.jspecify.annotations.NullMarked;
