/** Where an analysis gets its samples: a file, a run's stored captures, the bench, or the emulated boards directly. {@link chaoslab.app.samples.SampleOptions} is the options that say which. */
@NullMarked
package chaoslab.app.samples;

import org.jspecify.annotations.NullMarked;
