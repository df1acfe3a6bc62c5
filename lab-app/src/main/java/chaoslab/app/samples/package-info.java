/**
 * Reads samples from a file or from a run's stored captures. {@link SampleOptions} are the options that say where from.
 */
@NullMarked
package chaoslab.app.samples;

import org.jspecify.annotations.NullMarked;
