/**
 * Taking, describing and converting waveforms: capture, orbit, inspect, extract and export.
 */
@NullMarked
package chaoslab.app.experiments.waveforms;

import org.jspecify.annotations.NullMarked;
