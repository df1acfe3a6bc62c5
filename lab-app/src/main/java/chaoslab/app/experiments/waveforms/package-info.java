/** Looking at a file, and writing it in another form: inspect, extract and export. */
@NullMarked
package chaoslab.app.experiments.waveforms;

import org.jspecify.annotations.NullMarked;
