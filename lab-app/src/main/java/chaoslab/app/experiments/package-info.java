/**
 * The measurements, one package for each subject. Each is a {@link chaoslab.app.job.Task}; {@link
 * Characterize} joins them into the main job.
 */
@NullMarked
package chaoslab.app.experiments;

import org.jspecify.annotations.NullMarked;
